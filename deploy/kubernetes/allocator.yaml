# A StatefulSet for its stable pod names, by which a restarted allocator takes its AWCs back. The state is in Kafka.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: firstlook-allocator
spec:
  replicas: 2
  serviceName: firstlook-allocator
  podManagementPolicy: Parallel
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: firstlook
      app.kubernetes.io/component: allocator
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
        - name: allocator
          image: firstlook
          args: [run, --only, allocator, --monitor, "0.0.0.0:9100", --log-format, json]
          env:
            - name: POD_NAME
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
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
            requests: {cpu: "1", memory: 1536Mi}
            limits: {memory: 1536Mi}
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
  name: firstlook-allocator
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: firstlook
      app.kubernetes.io/component: allocator
---
apiVersion: v1
kind: Service
metadata:
  name: firstlook-allocator
spec:
  selector:
    app.kubernetes.io/name: firstlook
    app.kubernetes.io/component: allocator
  clusterIP: None
  ports:
    - {name: monitor, port: 9100}
