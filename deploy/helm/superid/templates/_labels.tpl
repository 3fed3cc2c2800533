{{- define "superid.labels" -}}
app.kubernetes.io/name: superid
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}
