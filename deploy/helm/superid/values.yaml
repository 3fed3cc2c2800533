image:
  # Required: where you pushed the image that deploy/Dockerfile builds.
  repository: ""
  # By default, the chart's appVersion.
  tag: ""
  pullSecrets: []

# Required: where users reach the server, such as https://id.example.com.
publicUrl: ""

# A Secret with the keys SUPERID_DATABASE_URL, SUPERID_SMTP_URL, SUPERID_SEALING_KEY and
# SUPERID_SECRET. Without the last, the sealing key is the server's secret too, and must not be lost.
secretName: superid

# The ingress controller's addresses or networks. Without them, all users share its limits.
trustedProxies: []

# Further settings, such as SUPERID_MAIL_FROM.
env: {}

replicas: 2

resources:
  requests:
    cpu: 100m
    memory: 128Mi
  limits:
    memory: 1Gi

# For the host of publicUrl.
ingress:
  enabled: false
  className: ""
  annotations: {}
  # A TLS Secret for that host; without one, the controller's own certificate.
  tlsSecretName: ""
