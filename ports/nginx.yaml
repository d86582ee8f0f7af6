command: env SCRIPT={} ${DIR}/../.ports/nginx/usr/sbin/nginx -e stderr -p ${DIR}/../.ports/nginx -c ${DIR}/hosts/nginx.conf
version: 1.22.1 with lua-nginx-module 0.10.23
env:
  LD_LIBRARY_PATH: ${DIR}/../.ports/nginx/usr/lib/x86_64-linux-gnu:${DIR}/../.ports/nginx/lib/x86_64-linux-gnu
group: host
language: C
link: https://github.com/openresty/lua-nginx-module
