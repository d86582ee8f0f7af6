name: HAProxy
command: env SCRIPT={} ${DIR}/../.ports/haproxy/usr/sbin/haproxy -c -q -f ${DIR}/hosts/haproxy.cfg
version: 2.6.12
env:
  LD_LIBRARY_PATH: ${DIR}/../.ports/haproxy/usr/lib/x86_64-linux-gnu:${DIR}/../.ports/haproxy/lib/x86_64-linux-gnu
group: host
language: C
link: https://www.haproxy.org
