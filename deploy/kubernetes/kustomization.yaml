apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: firstlook
resources:
  - connector.yaml
  - allocator.yaml
  - approval.yaml
  - network-policy.yaml
configMapGenerator:
  # The generated name changes with the content, so a new configuration rolls the pods.
  - name: firstlook
    files: [firstlook.yaml]
images:
  - name: firstlook
    newName: images.utility.example/firstlook
    newTag: 0.3.0
