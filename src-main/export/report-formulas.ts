// The model's conventions, with their formulas as MathML, which a browser sets without a script.
import { conventionsOf } from '../../src-engine/exhibits/settings.ts';
import type { Parameters } from '../../src-engine/model/parameters.ts';
import { escapeMarkup } from './markup.ts';

/** A number, a name or a sign, with a subscript after "_". */
function token(text: string): string {
  const [base, subscript] = text.split('_');
  if (subscript) return `<msub>${token(base)}${row(subscript.split('').join(' '))}</msub>`;
  if (/^\d/.test(text)) return `<mn>${text}</mn>`;
  if (text === '~') return '<mspace width="0.17em"/>';
  if (text === '(' || text === ')') return `<mo stretchy="false">${text}</mo>`;
  if (/^d[A-Zt]$/.test(text)) return `<mi mathvariant="normal">d</mi><mi>${text[1]}</mi>`;
  return /^\p{L}/u.test(text) ? `<mi>${text}</mi>` : `<mo>${text}</mo>`;
}

/** Each part is markup, or tokens between spaces. */
function row(...parts: readonly string[]): string {
  return `<mrow>${parts.map((part) => (part.startsWith('<') ? part : part.split(' ').map(token).join(''))).join('')}</mrow>`;
}

const math = (...parts: readonly string[]): string => `<math displaystyle="true">${row(...parts)}</math>`;
const over = (top: string, bottom: string): string => `<mfrac>${row(top)}${row(bottom)}</mfrac>`;
const root = (inner: string): string => `<msqrt>${row(inner)}</msqrt>`;

function formulas(scaled: boolean): Readonly<Record<string, string>> {
  const gamma = math(`γ_j = ${scaled ? 'y_k ~ f_j ~ ' : ''}g ( u ) ~ β_u`);
  const hump = math('g ( u ) = ( a + b u ) ~', `<msup>${token('e')}${row('− c u')}</msup>`, '+ d');
  return {
    Forwards: `${math('F_j =', over('P_j', 'P_j+1'), '− 1')}, where ${math('P_j')} is the discount factor to year ${math('j')}`,
    Dynamics: math('<mi mathvariant="normal">d</mi>', '~ ln ( F_j + shift ) = drift ~ dt +', root('V'), '~ γ_j · dW'),
    Volatility: `during year ${math('k')}, from ${math('k')} to ${math('k + 1')}, ${gamma} with ${math('u = j − k')} and ${hump}`,
    Loadings: `${math('β_u')} has length 1; past the last row, that row repeats`,
    Variance: `${math('dV = κ ( θ − V ) ~ dt + ε', root('V'), '~ dZ')}, with ${math('V ( 0 ) = v_0')}; the tables spell out kappa, theta, epsilon and rho`,
    Correlation: `each of the ${math('N')} factors ${math('W')} has correlation ${math(over('ρ', root('N')))} with ${math('Z')}`,
    Scales: `${math('y_0 , y_1 , …')} by year and ${math('f_1 , f_2 , …')} by forward; past the end of a list, its last entry repeats; without them, the ten parameters are a different model`,
  };
}

/** A formula's tooltip is the plain text that the ESG files and the workbook have. */
export function conventionsHtml(parameters: Parameters): string {
  const set = formulas(!!parameters.scales);
  const rows = conventionsOf(parameters).map(([topic, text]) => {
    const cell = topic in set ? `<td title="${escapeMarkup(text)}">${set[topic]}` : `<td>${escapeMarkup(text)}`;
    return `<tr><th scope="row">${topic}</th>${cell}</td></tr>`;
  });
  return `<div class="short"><h3>Conventions</h3><table class="facts formulas"><tbody>${rows.join('\n')}</tbody></table></div>`;
}
