command: ${DIR}/../.ports/rpm/usr/bin/rpmlua
version: 4.18.0
env:
  LD_LIBRARY_PATH: ${DIR}/../.ports/rpm/usr/lib/x86_64-linux-gnu:${DIR}/../.ports/rpm/lib/x86_64-linux-gnu
  RPM_CONFIGDIR: ${DIR}/../.ports/rpm/usr/lib/rpm
# rpm sets package.path to a folder of its own.
lacks: [environment]
group: host
language: C
link: https://rpm.org
