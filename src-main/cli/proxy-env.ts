/** The environment for a child that downloads. Node's and Electron's downloaders use a proxy only when told to. */
export function proxyEnv(env: NodeJS.ProcessEnv = process.env): NodeJS.ProcessEnv {
  const ofNpm = env.npm_config_https_proxy || env.npm_config_proxy;
  const hasOwn = env.HTTPS_PROXY || env.https_proxy || env.HTTP_PROXY || env.http_proxy;
  if (!hasOwn && !ofNpm) return env;
  const fromNpm = { HTTPS_PROXY: ofNpm, HTTP_PROXY: ofNpm, NO_PROXY: env.NO_PROXY ?? env.npm_config_noproxy };
  return { ...env, ...(hasOwn ? {} : fromNpm), ELECTRON_GET_USE_PROXY: 'true', NODE_USE_ENV_PROXY: '1' };
}
