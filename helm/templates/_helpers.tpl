{{- define "flaretrace.name" -}}
{{- ternary .Release.Name (printf "%s-flaretrace" .Release.Name) (contains "flaretrace" .Release.Name) | trunc 54 | trimSuffix "-" -}}
{{- end -}}

{{- define "flaretrace.selector" -}}
app.kubernetes.io/name: flaretrace
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "flaretrace.labels" -}}
{{ include "flaretrace.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{- define "flaretrace.hasWorkers" -}}
{{- if or .Values.worker.replicas .Values.worker.autoscaling.enabled }}true{{ end -}}
{{- end -}}

{{/* What every pod has. */}}
{{- define "flaretrace.pod" -}}
automountServiceAccountToken: false
enableServiceLinks: false # a service named flaretrace would otherwise set FLARETRACE_ variables
securityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile: {type: RuntimeDefault}
{{- with .Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
nodeSelector: {{ toJson .Values.nodeSelector }}
tolerations: {{ toJson .Values.tolerations }}
affinity: {{ toJson .Values.affinity }}
volumes:
  - name: temporary
    emptyDir: {sizeLimit: {{ .Values.temporarySize | quote }}}
  {{- if eq .Values.database.kind "sqlite" }}
  - name: data
    persistentVolumeClaim: {claimName: {{ include "flaretrace.name" . }}}
  {{- end }}
  {{- with .Values.rulesConfigMap }}
  - name: rules
    configMap: {name: {{ . | quote }}}
  {{- end }}
  {{- with ((.Values.signingKey).secret).name }}
  - name: signing-key
    secret:
      secretName: {{ . | quote }}
      defaultMode: 288 # 0440
      items: [{key: {{ default "signing-key" $.Values.signingKey.secret.key | quote }}, path: key.pem}]
  {{- end }}
{{- end -}}

{{/* What every container has. It ends with `env`, so that a caller can add variables. */}}
{{- define "flaretrace.container" -}}
image: {{ printf "%s:%s" .Values.image.repository (default .Chart.AppVersion .Values.image.tag) | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: {drop: [ALL]}
volumeMounts:
  - {name: temporary, mountPath: /tmp}
  {{- if eq .Values.database.kind "sqlite" }}
  - {name: data, mountPath: /data}
  {{- end }}
  {{- if .Values.rulesConfigMap }}
  - {name: rules, mountPath: /rules, readOnly: true}
  {{- end }}
  {{- if ((.Values.signingKey).secret).name }}
  - {name: signing-key, mountPath: /signing, readOnly: true}
  {{- end }}
env:
  - {name: FLARETRACE_AUTO_MIGRATE, value: "false"}
  {{- if eq .Values.database.kind "postgresql" }}
  - name: FLARETRACE_DATABASE_URL
    valueFrom: {secretKeyRef: {{ toJson .Values.database.secret }}}
  {{- end }}
  {{- if .Values.rulesConfigMap }}
  - {name: FLARETRACE_RULE_FOLDERS, value: /rules}
  {{- end }}
  {{- if ((.Values.signingKey).secret).name }}
  - {name: FLARETRACE_SIGNING_KEY_FILE, value: /signing/key.pem}
  {{- end }}
  {{- range $name, $value := .Values.settings }}
  - {name: {{ $name | quote }}, value: {{ $value | quote }}}
  {{- end }}
{{- end -}}

{{- define "flaretrace.migration" -}}
name: migrate
args: [migrate, --first-key-for, {{ .Values.firstKey.tenant | quote }}]
resources:
  requests: {cpu: 100m, memory: 256Mi}
  limits: {memory: 1Gi}
{{ include "flaretrace.container" . }}
  - name: FLARETRACE_KEY
    valueFrom: {secretKeyRef: {{ toJson (merge (dict "optional" true) .Values.firstKey.secret) }}}
{{- end -}}
