{{- if .Values.dashboards.enabled -}}
{{- range $path, $_ := .Files.Glob "files/dashboards/*.json" }}
---
apiVersion: v1
kind: ConfigMap
{{- $suffix := printf "-dashboard-%s" (base $path | trimSuffix ".json") }}
{{ include "ais.metadata" (merge (dict "root" $ "suffix" $suffix) (pick $.Values.dashboards "labels" "annotations")) }}
data:
  ais-gateway-{{ base $path }}: |
    {{- $.Files.Get $path | trim | nindent 4 }}
{{- else }}
{{- fail "files/dashboards is missing: it is a link to deploy/dashboards" }}
{{- end }}
{{- end }}
