{{- include "ais.checks" . -}}
{{- $settings := include "ais.settings" . | fromJson -}}
apiVersion: apps/v1
kind: Deployment
{{ include "ais.metadata" (dict "root" .) }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicas }}
  {{- end }}
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      {{- include "ais.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "ais.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      automountServiceAccountToken: false
      # A Service named ais-… would otherwise put AIS_… variables among the gateway's settings.
      enableServiceLinks: false
      # The gateway is gone at most 15 seconds after its shutdown timeout; 5 more are margin.
      terminationGracePeriodSeconds: {{ add .Values.shutdown.drainSeconds .Values.shutdown.timeoutSeconds 20 }}
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
        {{- with .Values.podUser }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- range $field, $value := pick .Values "serviceAccountName" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
      {{- if $value }}
      {{- dict $field $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      {{- with .Values.spread.topologyKeys }}
      topologySpreadConstraints:
        {{- range . }}
        - topologyKey: {{ quote . }}
          maxSkew: 1
          whenUnsatisfiable: {{ $.Values.spread.whenUnsatisfiable }}
          labelSelector:
            matchLabels:
              {{- include "ais.selector" $ | nindent 14 }}
        {{- end }}
      {{- end }}
      containers:
        - name: gateway
          image: {{ include "ais.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          ports:
            - {name: http, containerPort: 8080}
            - {name: management, containerPort: 9000}
          env:
            {{- range $name, $value := $settings.plain }}
            - name: {{ $name }}
              value: {{ quote $value }}
            {{- end }}
            {{- range $name, $ref := $settings.secret }}
            - name: {{ $name }}
              valueFrom:
                secretKeyRef: {name: {{ quote $ref.name }}, key: {{ quote $ref.key }}}
            {{- end }}
            {{- range $name, $ref := $settings.file }}
            - name: {{ $name }}
              value: /etc/ais-gateway/{{ include "ais.fileName" $name }}
            {{- end }}
            {{- with .Values.extraEnv }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          startupProbe:
            httpGet: {path: /q/health/started, port: management}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: {{ div (add1 .Values.startupSeconds) 2 }}
          # Slow to give up: a killed pod can take a refresh in flight with it.
          livenessProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: management}
            periodSeconds: 10
            timeoutSeconds: 8
            failureThreshold: 3
          {{- with .Values.shutdown.drainSeconds }}
          lifecycle:
            preStop:
              exec:
                command: [sleep, {{ quote . }}]
          {{- end }}
          terminationMessagePolicy: FallbackToLogsOnError
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            # No subPath: Kubernetes would not update the files when a certificate is renewed.
            - {name: tls, mountPath: /etc/ais-gateway, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 256Mi}
        - name: tls
          projected:
            defaultMode: 288 # 0440
            sources:
              {{- range $name, $ref := $settings.file }}
              - secret:
                  name: {{ quote $ref.name }}
                  items:
                    - {key: {{ quote $ref.key }}, path: {{ include "ais.fileName" $name }}}
              {{- end }}
