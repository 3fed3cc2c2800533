apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ .Release.Name }}
  labels: {{- include "superid.labels" . | nindent 4 }}
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels: {{- include "superid.labels" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "superid.labels" . | nindent 8 }}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9470"
    spec:
      automountServiceAccountToken: false
      # A Service named superid would add SUPERID_ variables of its own.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ . | quote }}
        {{- end }}
      {{- end }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "superid.labels" . | nindent 14 }}
      containers:
        - name: server
          image: "{{ required "set image.repository" .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
          env:
            - name: SUPERID_PUBLIC_URL
              value: {{ required "set publicUrl" .Values.publicUrl | quote }}
            - name: SUPERID_METRICS_LISTEN
              value: 0.0.0.0:9470
            # None is optional: a pod's own database, outbox or key would vanish with it.
            {{- range list "SUPERID_DATABASE_URL" "SUPERID_SMTP_URL" "SUPERID_SEALING_KEY" }}
            - name: {{ . }}
              valueFrom:
                secretKeyRef:
                  name: {{ $.Values.secretName | quote }}
                  key: {{ . }}
            {{- end }}
            # Without it, the sealing key serves as the server's secret too.
            - name: SUPERID_SECRET
              valueFrom:
                secretKeyRef:
                  name: {{ .Values.secretName | quote }}
                  key: SUPERID_SECRET
                  optional: true
            {{- with .Values.trustedProxies }}
            - name: SUPERID_TRUSTED_PROXY
              value: {{ join "," . | quote }}
            {{- end }}
            {{- range $name, $value := .Values.env }}
            - name: {{ $name }}
              {{- /* Helm reads a large number as a float, and would write it with an exponent. */}}
              value: {{ kindIs "float64" $value | ternary (toJson $value) $value | quote }}
            {{- end }}
          ports:
            - name: http
              containerPort: 8470
            - name: metrics
              containerPort: 9470
          # The port opens after the migrations, which may be long.
          startupProbe:
            tcpSocket:
              port: http
            periodSeconds: 2
            failureThreshold: 300
          readinessProbe:
            httpGet:
              path: /healthz
              port: http
            timeoutSeconds: 5
          # Not /healthz: a restart does not bring a database back.
          livenessProbe:
            tcpSocket:
              port: http
          lifecycle:
            # Requests keep arriving until the proxies learn that this pod is going.
            preStop:
              exec:
                command: [sleep, "5"]
          resources: {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: data
              mountPath: /data
      volumes:
        - name: data
          emptyDir: {}
