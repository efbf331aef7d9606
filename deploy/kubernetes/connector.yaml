# One connector is active, and the other stands by.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: firstlook-connector
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: firstlook
      app.kubernetes.io/component: connector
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
        - name: connector
          image: firstlook
          args: [run, --only, connector, --monitor, "0.0.0.0:9100", --log-format, json]
          env:
            - name: OMS_PASSWORD
              valueFrom: {secretKeyRef: {name: firstlook, key: OMS_PASSWORD}}
          ports:
            - {name: monitor, containerPort: 9100}
          startupProbe:
            httpGet: {path: /healthz, port: monitor}
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            httpGet: {path: /readyz, port: monitor}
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
  name: firstlook-connector
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: firstlook
      app.kubernetes.io/component: connector
