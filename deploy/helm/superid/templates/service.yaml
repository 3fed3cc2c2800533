apiVersion: v1
kind: Service
metadata:
  name: {{ .Release.Name }}
  labels: {{- include "superid.labels" . | nindent 4 }}
spec:
  selector: {{- include "superid.labels" . | nindent 4 }}
  ports:
    - name: http
      port: 8470
      targetPort: http
