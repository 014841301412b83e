image:
  repository: flaretrace # build it from the Dockerfile, and push it to your own registry
  tag: "" # default: the chart's appVersion
  pullPolicy: IfNotPresent
  pullSecrets: [] # names of secrets

database:
  kind: postgresql # or sqlite, for one replica on one volume
  secret: {name: flaretrace, key: database-url} # holds postgresql://USER:PASSWORD@HOST/NAME
  volume: {size: 10Gi, storageClass: ""} # for SQLite

# The service does not listen beyond loopback until an API key exists. This one is registered if there is none yet.
firstKey:
  tenant: default
  secret: {name: flaretrace, key: first-key}

# To sign calculations and notes, name a secret that holds the file from `flaretrace signing-key`.
signingKey:
  secret: {name: "", key: signing-key}

api:
  replicas: 2
  autoscaling: {enabled: false, minReplicas: 2, maxReplicas: 8, cpuPercent: 70}
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 4Gi} # holds the default FLARETRACE_WORK_BYTES and FLARETRACE_CACHE_BYTES: change them together

# With no workers, the API's replicas run the jobs.
worker:
  replicas: 2
  autoscaling: {enabled: false, minReplicas: 1, maxReplicas: 8, cpuPercent: 70}
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 4Gi}

disruptionBudget: {enabled: true, maxUnavailable: 1}
service: {type: ClusterIP, port: 80}
ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  annotations: {} # raise your controller's limits on body size and time here

settings: {} # further environment variables, such as FLARETRACE_LOG_LEVEL
rulesConfigMap: "" # a ConfigMap of further rule files
temporarySize: 4Gi # for uploads and workbooks
podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}
