apiVersion: v1
kind: Service
{{ include "ais.metadata" (dict "root" . "annotations" .Values.service.annotations) }}
spec:
  type: ClusterIP
  selector:
    {{- include "ais.selector" . | nindent 4 }}
  ports:
    - {name: http, port: {{ .Values.service.port }}, targetPort: http}
    - {name: management, port: 9000, targetPort: management}
