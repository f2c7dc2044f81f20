replicas: 3 # Per zone.
ports: [80, 443]
podAnnotations: {}
tag: "1.10"
podAnnotations["prometheus:
  io/scrape"]: true
labels:
  "\"a":
    b": quoted
  c\:
    d: escaped
