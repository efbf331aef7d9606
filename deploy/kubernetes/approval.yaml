apiVersion: apps/v1
kind: Deployment
metadata:
  name: firstlook-approval
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: firstlook
      app.kubernetes.io/component: approval
  template:
    metadata:
      labels: *labels
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9100"
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: {matchLabels: *labels}
      containers:
        - name: approval
          image: firstlook
          args: [run, --only, approval, --monitor, "0.0.0.0:9100", --log-format, json]
          env:
            - name: OMS_PASSWORD
              valueFrom: {secretKeyRef: {name: firstlook, key: OMS_PASSWORD}}
            - name: FIRSTLOOK_SECRET
              valueFrom: {secretKeyRef: {name: firstlook, key: FIRSTLOOK_SECRET}}
            - name: FIRSTLOOK_CLIENT_SECRET
              valueFrom: {secretKeyRef: {name: firstlook, key: FIRSTLOOK_CLIENT_SECRET}}
          ports:
            - {name: monitor, containerPort: 9100}
            - {name: http, containerPort: 8080}
          # Readiness counts only at the start. If Kafka fails later, the console must go on showing the last plan.
          startupProbe:
            httpGet: {path: /readyz, port: monitor}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /healthz, port: monitor}
          livenessProbe:
            httpGet: {path: /healthz, port: monitor}
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /etc/firstlook, readOnly: true}
            - {name: home, mountPath: /var/lib/firstlook}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: config, configMap: {name: firstlook}}
        - {name: home, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: firstlook-approval
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: firstlook
      app.kubernetes.io/component: approval
---
apiVersion: v1
kind: Service
metadata:
  name: firstlook-approval
spec:
  selector:
    app.kubernetes.io/name: firstlook
    app.kubernetes.io/component: approval
  ports:
    - {name: http, port: 8080}
---
# The controller must end TLS, send X-Forwarded-Proto, and not buffer responses: the console listens to an event stream.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: firstlook
spec:
  tls:
    - {hosts: [firstlook.utility.example], secretName: firstlook-tls}
  rules:
    - host: firstlook.utility.example
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: {service: {name: firstlook-approval, port: {name: http}}}
