# The monitor port has no sign-in, and the API trusts its proxies' headers. Put in your own two namespaces.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: firstlook
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: firstlook
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: ingress}}
      ports:
        - port: 8080
    - from:
        - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}
      ports:
        - port: 9100
