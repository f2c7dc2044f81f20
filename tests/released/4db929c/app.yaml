plain: two words
empty: ""
blank: " "
padded: "  a b\t"
doubleQuoted: "\"a\""
singleQuoted: "'a'"
backticked: "`a`"
allQuotes: say "it's" `so`
openQuote: "\"a"
tripleQuotes: "\"\"\"a\"\"\""
escapedQuote: a \"b\"
gitAlias: "!\"x; y\""
hash: pa55#word
hashFirst: "#fff"
hashComment: "3306 # default"
semicolon: a;b;
semicolonComment: s.log ; main log; default x
dollar: pa$word $$ $(date)
reference: ${plain} ${NONE:-x} $${a} \${b} %(c)s
backslashes: C:\Tools\new\ed.exe
backslashLast: \\host\share\
lines: "one\ntwo"
lineEnds: "\none\r\ntwo\r"
linesLikeIni: "a \\\n  [two]\n  k=b\n; c\n  click>=8\n"
nonLatin: Größe Привет 設定 مرحبا 🔑
invisible: "​a \ufeff"
equals: https://a.example/?a=1&b=2
commas: a, b
likeNull: "null"
likeBool: "no"
likeNumber: "1.10"
likeOctal: "0o644"
likeArray: "[\"a\", \"b\"]"
likeObject: "{\"host\":\"x\"}"
likeTag: "!Ref x"
likeAnchor: "&a *b: - c"
enabled: true
disabled: false
maxConnections: -5
log-level: Warn
zero: 0
big: -123456789012345678901234567890
ratio: 0.1
tiny: 1e-21
endless: Infinity
timeout: "1.02:03:04.5"
seconds: 1.5
moment: "2024-03-01T12:30:45.678Z"
day: "2024-12-25T00:00:00.000Z"
database: postgres://app:p%23w@db:5432/x?ssl=true#a
atInPath: http://host:3000/a@b
id: 123e4567-e89b-12d3-a456-426614174000
login: ann:p:a@s#s@corp
localLogin: ann:p@ss@
token: s3cr#t
sampling: 25%
WebService:
  Host: a.example
listen: 81
Store:
  Server: db.example
  pool:
    maxSize: 20
words:
  - a
  - b c
  - say "hi"
  - ""
  - " d "
  - "#e"
  - ;f
  - C:\g\
  - 設定
none: []
oneEmpty:
  - ""
oneSpaced:
  - a b
commaInside:
  - a.example,b.example
commaLast:
  - a,
  - b
commaOnly:
  - a,b
  - ","
  - c,
brackets:
  - "[::1]"
  - "[a,b]"
  - "{\"a\":1}"
paragraphs:
  - "a\nb"
  - c
byComma:
  - a b
  - c,d
  - " e"
  - ""
  - f"g
bySemicolon:
  - a,b
  - c;d
  - e
numbers:
  - 1
  - -2
  - 3
waits:
  - "00:00:00.25"
  - "00:01:30"
links:
  - https://a.example/?a=1,2
  - http://h:3000/a@b
servers:
  - host: a, b
    port: 1
  - port: 2
noServers: []
teams:
  - tags:
      - a,
      - b c
    labels:
      x.y: "1"
  - tags: []
    labels:
      z: "2"
matrix:
  - - a,b
    - c d
  - []
  - - ""
rows:
  - a: 1
  - b.c: 2
dotted:
  a.example: "1"
  b.c.example: "2"
prefixes:
  App: "1"
  App.Db: "2"
  App.Db.Pool: "3"
colons:
  build:prod: "1"
  host:8080: "2"
origins:
  https://a.example/x: "1"
  http://b.example:8080/: "2"
annotations:
  prometheus.io/scrape: "true"
extensions:
  .txt: text
statuses:
  "0": zero
  "404": missing
  "500": broken
regions:
  eu-west: "1"
  eu_west: "2"
  US_EAST: "3"
  Main: "4"
spaced:
  a b: "1"
  設定: "2"
quoted:
  a["x.y"]: "1"
  "\"b\"": "2"
  c\.d: "3"
zeroWidth:
  "​a": "1"
  a: "2"
contents:
  object: "{\"host\":\"x\"}"
  array: "[\"a\"]"
  empty: ""
  lines: "a\nb"
hosts:
  eu-west:
    host: a
    port: 1
  MAIN:
    port: 2
sites:
  a.example:
    token: x
    tls:
      port: 443
  a:
    token: "y"
    tls:
      port: 1
pages:
  "404":
    host: a
    port: 1
upstreams:
  https://a.example:8443/x:
    host: a
    port: 1
roles:
  admin:
    - a,b
    - c d
  x.y:
    - a,
  guest: []
pools:
  a.example:
    - host: a
      port: 1
nested:
  eu:
    "404": "2"
    k: "1"
  us-east:
    k: "3"
  us_west:
    k: "4"
nestedDots:
  a:
    example.k: "1"
  b:
    c.d.e: "2"
nestedUnderscores:
  us_east:
    a_b: "1"
deep:
  a:
    b.c:
      host: h
      port: 1
hashAfterHost: postgres://app#pw@db/x
pathAfterPort: postgres://app:12/pw@db
Title:
  en:
    home-page: a, "b"
  "404": missing
Quota:
  eu_west: 7
SetName:
  k: from the setter
GetName:
  k: for the getter
plugins:
  cache:
    size: "064"
  audit:
    file: " C:\\a b ; #c "
  json: "{\"host\":\"x\"}"
branch: value
branch.leaf: below a value
queue[0]:
  name: first
queue[1]:
  name: second
