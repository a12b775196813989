// Hull and White's model, simulated exactly and priced by Jamshidian's method. It shares no code with the engine.
const cumulative = (x) => {
  let [sum, term] = [x, x];
  for (let odd = 3; odd < 400; odd += 2) sum += term *= (x * x) / odd;
  return Math.abs(x) > 8 ? +(x > 0) : 0.5 + (sum * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
};
const root = (rising, low, high) => {
  for (let step = 0; step < 60; step++)
    if (rising((low + high) / 2) < 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  return low;
};
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

export function gaussianModel(curve, speed = 0.04, sigma = 0.009) {
  const decay = (years) => -Math.expm1(-speed * years) / speed;
  const rateVariance = (years) => (sigma ** 2 * -Math.expm1(-2 * speed * years)) / (2 * speed);
  const integralVariance = (years) => (sigma ** 2 * (years - 2 * decay(years)) + rateVariance(years)) / speed ** 2;
  const bond = (year, term, x) =>
    (curve[year + term] / curve[year]) *
    Math.exp(-decay(term) * x + (integralVariance(term) - integralVariance(year + term) + integralVariance(year)) / 2);

  function normalVol({ expiry, tenor, offsetBp }) {
    const annuity = upTo(tenor).reduce((sum, term) => sum + curve[expiry + term], 0);
    const strike = (curve[expiry] - curve[expiry + tenor]) / annuity + offsetBp / 1e4;
    const total = (each) => upTo(tenor).reduce((sum, term) => sum + (strike + +(term === tenor)) * each(term), 0);
    const atPar = root((x) => 1 - total((term) => bond(expiry, term, x)), -1, 1);
    const payer = total((term) => {
      const [paid, spread] = [bond(expiry, term, atPar) * curve[expiry], decay(term) * Math.sqrt(rateVariance(expiry))];
      const h = Math.log(curve[expiry + term] / paid) / spread + spread / 2;
      return paid * cumulative(spread - h) - curve[expiry + term] * cumulative(-h);
    });
    const bachelier = (s, k = offsetBp / 1e4 / s) =>
      s * (Math.exp((-k * k) / 2) / Math.sqrt(2 * Math.PI) - k * cumulative(-k));
    return root((vol) => annuity * bachelier(vol * Math.sqrt(expiry)) - payer, 1e-4, 0.1);
  }

  /** Each trial has a row for each year from 0: the deflator, then the bond of each term. `twins` is 'neighbours' or 'halves'. */
  function trials({ count, years, terms, seed = 1, twins }) {
    let state = Math.imul(seed, 0x9e3779b1);
    const uniform = () => {
      let word = (state = (state + 0x6d2b79f5) | 0);
      word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
      word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
      return (((word ^ (word >>> 16)) >>> 0) + 0.5) / 2 ** 32;
    };
    const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    const shared = (sigma * decay(1)) ** 2 / 2 / Math.sqrt(rateVariance(1));
    const trialOf = (draws, sign) => {
      let [x, integral] = [0, 0];
      return Float64Array.from(
        [0, ...upTo(years)].flatMap((year) => {
          if (year > 0) {
            const [one, other] = draws[year - 1].map((draw) => sign * draw);
            integral += x * decay(1) + shared * one + Math.sqrt(integralVariance(1) - shared ** 2) * other;
            x = x * Math.exp(-speed) + Math.sqrt(rateVariance(1)) * one;
          }
          return [
            curve[year] * Math.exp(-integral - integralVariance(year) / 2),
            ...terms.map((term) => bond(year, term, x)),
          ];
        }),
      );
    };
    const draws = upTo(twins ? count / 2 : count).map(() => upTo(years).map(() => [normal(), normal()]));
    const signs = twins ? [1, -1] : [1];
    return twins === 'halves'
      ? signs.flatMap((sign) => draws.map((own) => trialOf(own, sign)))
      : draws.flatMap((own) => signs.map((sign) => trialOf(own, sign)));
  }

  return {
    trials,
    market: (swaptions) => ({
      curve,
      quotes: swaptions.map((swaption) => ({ ...swaption, normalVol: normalVol(swaption) })),
    }),
  };
}
