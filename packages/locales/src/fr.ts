import type { MessageParams, Translate } from 'omnischema';
import { type Catalogue, find, translatorOf, type Wording } from './catalogue.js';

const EXPECTED: Wording = {
  String: 'un texte',
  Number: 'un nombre',
  Integer: 'un nombre entier',
  Boolean: 'oui ou non',
  Object: 'un groupe de valeurs',
  Date: 'une date',
  DateTime: 'une date avec une heure',
  Time: 'une heure',
  File: 'un fichier',
  list: 'une liste',
  reference: 'une fiche ou son identifiant',
};

const FORMATS: Wording = {
  Email: 'une adresse e-mail valide',
  Url: 'une adresse web valide',
  Phone: 'un numéro de téléphone valide',
  CreditCardNumber: 'un numéro de carte valide',
  Uuid: 'un UUID valide',
  CurrencyCode: 'un code de devise valide, comme EUR',
  Country: 'un code de pays valide, comme FR',
  Date: 'une date valide',
  DateTime: 'une date et une heure valides',
  Time: 'une heure valide',
};

const CAUSES: Wording = {
  order: 'peut se lire avec le jour ou le mois en premier\u00a0; écrivez AAAA-MM-JJ',
  year: 'doit avoir une année à quatre chiffres, comme 2031',
  zone: 'est un instant dont le jour dépend du fuseau horaire\u00a0; écrivez AAAA-MM-JJ',
  gap: 'est une heure que le changement d’heure supprime dans ce fuseau\u00a0; choisissez-en une plus tôt ou plus tard',
  offset: 'doit indiquer un décalage, comme +01:00, au lieu du nom du fuseau horaire',
  calendar: 'doit avoir une année du calendrier grégorien\u00a0; écrivez AAAA-MM-JJ',
};

const LABELS: Wording = {
  Record: 'Fiche',
  Value: 'Valeur',
  Kind: 'Type',
  'Other entries': 'Autres entrées',
  'Created at': 'Date de création',
  'Updated at': 'Date de modification',
  'Deleted at': 'Date de suppression',
};

const OPTIONS: Catalogue['options'] = {
  Yes: 'Oui',
  No: 'Non',
  On: 'Activé',
  Off: 'Désactivé',
  Male: 'Masculin',
  Female: 'Féminin',
  // The kinds of a union.
  Text: 'Texte',
  Number: 'Nombre',
  'Whole number': 'Nombre entier',
  Decimal: 'Nombre décimal',
  Currency: 'Montant',
  'Yes or no': 'Oui ou non',
  Date: 'Date',
  Time: 'Heure',
  'Date and time': 'Date et heure',
  Email: 'E-mail',
  Phone: 'Téléphone',
  'Web address': 'Adresse web',
  File: 'Fichier',
  Image: 'Image',
  Choice: 'Choix',
  List: 'Liste',
  'Named values': 'Valeurs nommées',
  Record: 'Fiche',
};

const FORM_TEXTS: Catalogue['forms'] = {
  submit: 'Enregistrer',
  add: 'Ajouter',
  addTo: 'Ajouter à {label}',
  open: 'Ajouter {label}',
  remove: 'Retirer',
  removeNamed: 'Retirer {label}',
  moveUp: 'Monter {label}',
  moveDown: 'Descendre {label}',
  row: '{label} {number}',
  key: 'Nom',
  value: 'Valeur',
  kind: 'Type',
  none: 'Non renseigné',
  choose: 'Choisir…',
  refresh: 'Actualiser le formulaire',
  keepSecret: 'Laissez vide pour conserver la valeur actuelle.',
  cancel: 'Annuler',
  clear: 'Effacer',
  searching: 'Recherche…',
  noMatches: 'Aucun résultat',
  searchFailed: 'La recherche a échoué.',
  failed: 'Le formulaire n’a pas pu être enregistré. Réessayez.',
  summary: 'Veuillez vérifier votre saisie',
  unreadable: '{label}\u00a0: envoyez la valeur une seule fois, sous forme de texte.',
  tooLarge: 'Le formulaire contient trop de données.',
  retypeSecret: 'Saisissez de nouveau cette valeur\u00a0: elle n’est jamais renvoyée à la page.',
  secretMissing:
    '{label}\u00a0: la valeur n’a pas été enregistrée. Saisissez-la de nouveau, ou enregistrez encore une fois pour vous en passer.',
  rowsChanged:
    '{label}\u00a0: quelque chose a changé depuis l’ouverture de la page. Vérifiez les lignes, puis enregistrez de nouveau.',
  kindChanged: '{label} est maintenant d’un autre type. Vérifiez les valeurs, puis enregistrez de nouveau.',
  twoDates:
    '{label}\u00a0: une date a été saisie et une autre choisie dans le calendrier. Vérifiez-la, puis enregistrez de nouveau.',
  calendar: 'Choisir {label} dans un calendrier',
  dateLetters: 'JMA',
  chooseMatch: 'Choisissez {label} dans la liste.',
  needsTime: '{label} doit aussi indiquer une heure, comme 14:30.',
  thousands: '{label} peut se lire de deux façons. Écrivez {whole} ou {fraction}.',
  checking: 'Vérification…',
  back: 'Retour',
  next: 'Suivant',
  steps: 'Étapes',
  stepOf: 'Étape {number} sur {count}',
  stepHasIssues: 'contient une erreur',
  chooseFile: 'Choisir un fichier',
  replaceFile: 'Remplacer',
  rechooseFile: 'Choisissez de nouveau le fichier\u00a0: il n’a pas pu être conservé.',
  fileMissing:
    '{label}\u00a0: le fichier n’a pas été enregistré. Choisissez-le de nouveau, ou enregistrez encore une fois pour vous en passer.',
};

const PLUGIN_TEXTS: Wording = {
  'tabular.cells':
    'Les cellules de la ligne ne correspondent pas à l’en-tête. Une cellule qui contient le séparateur doit être entre guillemets.',
  'tabular.json': 'La fiche n’est pas du JSON valide.',
  'tabular.totals': 'La dernière ligne ressemble à une ligne de totaux. Retirez-la ou déplacez-la plus haut.',
  'tabular.cellError':
    '{label} n’a pas de valeur dans le classeur\u00a0: la cellule contient une erreur ou une formule non calculée.',
  'tabular.dateFormat': '{label} n’est pas une date au format {dateFormat}.',
  'tabular.decimal':
    '{label} ne permet pas de savoir quel signe sépare les décimales. Indiquez la notation du fichier.',
  'tabular.order':
    '{label} peut se lire avec le jour ou le mois en premier. Indiquez la notation ou le format de date du fichier.',
  'tabular.shortened':
    '{label} a perdu des chiffres\u00a0: un tableur a abrégé la valeur comme un grand nombre. Mettez la colonne au format texte et saisissez de nouveau la valeur.',
  'tabular.year': 'Ou indiquez le format de la colonne ({option}), comme {example}.',
  missingFile:
    '{label}\u00a0: le fichier n’a pas été envoyé, ou n’est plus disponible. Choisissez-le de nouveau.',
  missingReference: '{label} renvoie à une fiche qui n’existe pas.',
  dropsHidden:
    'Remplacer {label} ferait perdre des valeurs que vous ne pouvez pas envoyer. Modifiez ses éléments un à un.',
  unchangeable: '{label} n’est pas modifiable.',
};

function bound(limit: 'min' | 'max', { unit, exclusive, [limit]: amount }: MessageParams): string {
  const isLower = limit === 'min';
  if (unit === 'time') return `ne doit pas être ${isLower ? 'avant' : 'après'} {${limit}}`;
  if (unit === 'bytes') return 'ne doit pas dépasser {size}';
  if (exclusive) return `doit valoir ${isLower ? 'plus' : 'moins'} de {${limit}}`;
  const atAmount = isLower ? 'au moins {min}' : 'au plus {max}';
  if (unit === undefined) return `doit valoir ${atAmount}`;
  return `doit compter ${atAmount} ${unit === 'items' ? 'élément' : 'caractère'}${Number(amount) < 2 ? '' : 's'}`;
}

function wrongType({ expected, currency, example }: MessageParams): string {
  if (currency !== undefined) return 'doit être un montant en {currency}';
  const spelling = example === undefined ? '' : ', écrit comme {example}';
  return `doit être ${find(EXPECTED, expected) ?? 'du type {expected}'}${spelling}`;
}

function precision({ scale, multipleOf }: MessageParams): string {
  if (multipleOf !== undefined) return 'doit être un multiple de {multipleOf}';
  return scale === 0
    ? 'ne doit pas avoir de décimales'
    : `doit avoir au plus {scale} décimale${scale === 1 ? '' : 's'}`;
}

function brokenRule({ confirms, equals }: MessageParams): string {
  if (confirms !== undefined) return 'doit correspondre à {confirms}';
  if (equals === undefined) return 'n’est pas valide';
  return equals === true ? 'demande votre accord' : 'doit valoir {equals}';
}

const PREDICATES: Catalogue['predicates'] = {
  required: () => 'est obligatoire',
  type: wrongType,
  format: ({ format, accept }) =>
    `doit être ${accept ? 'un fichier de type {accept}' : (find(FORMATS, format) ?? 'au format {format}')}`,
  enum: () => 'doit être l’une de ces valeurs\u00a0: {options}',
  min: (params) => bound('min', params),
  max: (params) => bound('max', params),
  scale: precision,
  pattern: () => 'n’a pas le format attendu',
  unique: ({ unit }) => (unit === 'items' ? 'ne doit pas se répéter' : 'a une valeur déjà utilisée'),
  unknown: ({ unit, withheld }) =>
    withheld ? 'n’est pas modifiable' : `n’a pas ${unit === 'items' ? 'cet élément' : 'ce champ'}`,
  union: ({ matches }) =>
    matches ? 'correspond à plusieurs des types permis' : 'ne correspond à aucun des types permis',
  rule: brokenRule,
  ambiguous: ({ cause }) =>
    find(CAUSES, cause) ?? 'peut se lire de plusieurs façons\u00a0; écrivez la valeur en entier',
  limit: () => 'a plus de {maxDepth} niveaux d’imbrication, ou forme une boucle',
};

/**
 * The library's messages, option labels, form texts and admin pages in French.
 *
 * @example
 * compile({ name: { type: 'String', required: true } }).safeParse({}, { translate }); // 'Name est obligatoire.'
 */
export const translate: Translate = /* @__PURE__ */ translatorOf({
  language: 'fr',
  labels: LABELS,
  options: OPTIONS,
  forms: FORM_TEXTS,
  plugins: PLUGIN_TEXTS,
  predicates: PREDICATES,
  emptyList: '{label}\u00a0: au moins un élément est obligatoire.',
  dateSeparator: '/',
});

export { translate as fr, translate as default };
