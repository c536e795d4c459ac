{{- if .Values.prometheusRule.enabled -}}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
{{ include "ais.metadata" (dict "root" . "labels" .Values.prometheusRule.labels) }}
spec:
  {{- .Files.Get "files/rules.yaml"
    | required "files/rules.yaml is missing: it is a link to deploy/alerts/rules.yaml"
    | replace `job="ais-gateway"` (printf `job=%q, namespace=%q` (include "ais.name" .) .Release.Namespace)
    | replace "docs/runbook.md" .Values.prometheusRule.runbookUrl
    | fromYaml | toYaml | nindent 2 }}
{{- end }}
