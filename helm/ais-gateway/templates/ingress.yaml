{{- if .Values.ingress.enabled -}}
{{- $hosts := list -}}
{{- range include "ais.redirectUris" . | splitList " " }}{{ $hosts = append $hosts (urlParse . ).hostname | uniq }}{{ end -}}
apiVersion: networking.k8s.io/v1
kind: Ingress
{{ include "ais.metadata" (dict "root" . "annotations" .Values.ingress.annotations) }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .Values.ingress.tlsSecretName }}
  tls:
    - secretName: {{ quote . }}
      hosts: {{ toJson $hosts }}
  {{- end }}
  rules:
    {{- range $hosts }}
    - host: {{ quote . }}
      http:
        paths:
          - path: /callback
            pathType: Exact
            backend:
              service:
                name: {{ include "ais.name" $ | quote }}
                port: {name: http}
    {{- end }}
{{- end }}
