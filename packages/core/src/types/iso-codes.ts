/** In a packed list, a capital is the first letter of the codes whose other letters follow it: "Fjdkp" is FJD and FKP. */
function unpack(packed: string, length: number): readonly string[] {
  const rest = new RegExp(`.{${length - 1}}`, 'g');
  const codes = packed
    .split(/(?=[A-Z])/)
    .flatMap((group) => (group.slice(1).match(rest) ?? []).map((end) => group[0] + end.toUpperCase()));
  return Object.freeze(codes);
}

let currencies: readonly string[] | undefined;
let countries: readonly string[] | undefined;

/**
 * The values of the type CurrencyCode, from ISO 4217. A withdrawn code is never removed, since records hold it.
 *
 * @example
 * currencyCodes().includes('EUR'); // true
 */
export function currencyCodes(): readonly string[] {
  return (currencies ??= unpack(
    'AedfnllmdngoarsudwgznBambddtgnhdifmdndobovrlsdtnwpynzdCaddfhehfhwlflpnyopourcucupvezkDjfkkopzdEgprntburFjdkpGbpelhsipmdnftqydHkdnlrktgufIdrlsnrqdrrskJmdodpyKesgshrmfpwrwwdydztLakbpkrrdslydMaddlgakdmkntopruurvrwkxnxvyrznNadgniookprzdOmrPabengkhpkrlnygQarRonsdubwfSarbdcrdgekgdhplellosrdsptnvcypzlThbjsmtndoprytdwdzsUahgxsdsnyiyuywzsVedesnduvWstXadafagaubabbbcbdcdcgdrofpdpfptsutsuaxxYerZarmwwgwl',
    3,
  ));
}

/**
 * The values of the type Country: ISO 3166-1 alpha-2, and XK, which is in common use for Kosovo.
 *
 * @example
 * countryCodes().includes('DE'); // true
 */
export function countryCodes(): readonly string[] {
  return (countries ??= unpack(
    'AdefgilmoqrstuwxzBabdefghijlmnoqrstvwyzCacdfghiklmnoruvwxyzDejkmozEceghrstFijkmorGabdefghilmnpqrstuwyHkmnrtuIdelmnoqrstJemopKeghimnprwyzLabcikrstuvyMacdefghklmnopqrstuvwxyzNacefgilopruzOmPaefghklmnrstwyQaReosuwSabcdeghijklmnorstvxyzTcdfghjklmnortvwzUagmsyzVaceginuWfsXkYetZamw',
    2,
  ));
}

/**
 * How many decimals ISO 4217 gives a currency, or 2 if it says nothing. `Intl` is not asked, because its answers
 * differ from the standard and between runtimes.
 *
 * @example
 * currencyDecimals('KWD'); // 3
 */
export function currencyDecimals(code: string): number {
  if (/^(?:BIF|CLP|DJF|GNF|ISK|JPY|KMF|KRW|PYG|RWF|UGX|UYI|VND|VUV|X[AOP]F)$/i.test(code)) return 0;
  if (/^(?:BHD|IQD|JOD|KWD|LYD|OMR|TND)$/i.test(code)) return 3;
  return /^(?:CLF|UYW)$/i.test(code) ? 4 : 2;
}

export const MOST_CURRENCY_DECIMALS = 4;

/** The currency that another field's value names, if it has the form of a code. */
export function toCurrency(value: unknown): string | undefined {
  return typeof value === 'string' && /^[a-z]{3}$/i.test(value) ? value.toUpperCase() : undefined;
}

export const isCurrencyCode = (code: string): boolean => currencyCodes().includes(code);
export const isCountryCode = (code: string): boolean => countryCodes().includes(code);
