packages:
  - packages/*
  - examples/*
  - bench
  - bench/*
  - docs
  - test
onlyBuiltDependencies:
  - better-sqlite3
autoInstallPeers: false
