import { translate } from 'omnischema/locales/de';

const OWN_TEXTS = new Map([
  ['Order', 'Bestellung'],
  ['Customer', 'Kunde'],
  ['Email', 'E-Mail'],
  ['The receipt goes here.', 'An diese Adresse geht der Beleg.'],
  ['Ordered for a company', 'Bestellung für eine Firma'],
  ['VAT number', 'USt-IdNr.'],
  ['Items', 'Positionen'],
  ['Item', 'Position'],
  ['Article', 'Artikel'],
  ['Quantity', 'Menge'],
  ['Price', 'Preis'],
  ['Total', 'Summe'],
  ['Delivery', 'Lieferung'],
  ['Arrival', 'Ankunft'],
  ['Speed', 'Versandart'],
  ['Send tracking updates', 'Sendungsverfolgung schicken'],
]);

/** The example's own labels, then the library's catalogue. */
export function german(key, params) {
  const own = key === 'label' || key === 'description' ? OWN_TEXTS.get(params[key]) : undefined;
  return own ?? translate(key, params);
}
