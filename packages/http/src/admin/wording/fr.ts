import type { TextKey } from './en.js';
import type { Catalogue } from './words.js';

export const fr: Catalogue<TextKey> = {
  // The frame
  skip: 'Aller au contenu',
  collections: 'Collections',
  overview: 'Vue d’ensemble',
  timeZone: 'Fuseau horaire\u00a0: {zone}',
  cancel: 'Annuler',
  backToList: 'Retour à la liste',
  labelled: '{label}\u00a0: {value}',

  // Values
  yes: 'Oui',
  no: 'Non',
  id: 'Identifiant',
  name: 'Nom',
  kind: 'Type',
  andMore: ['et {number} autre', 'et {number} autres'],
  records: ['{number} fiche', '{number} fiches'],
  theRecord: 'Sans titre',

  // The overview
  add: 'Ajouter',
  addTo: 'Ajouter à {label}',
  chart: '{label}, par mois',

  // Lists
  addRecord: 'Ajouter une fiche',
  import: 'Importer',
  export: 'Exporter en CSV',
  noRecords: 'Il n’y a pas encore de fiche.',
  noMatchingRecords: 'Aucune fiche ne correspond.',
  shownOf: '{first}–{last} sur {number} fiches',
  total: 'Total',
  totalOfAll: 'Total des {number} fiches',
  select: 'Sélectionner',
  selectNamed: 'Sélectionner {title}',
  selectAll: 'Tout sélectionner sur cette page',
  selected: 'Sélection\u00a0:',
  deleteSelected: 'Supprimer la sélection',
  pages: 'Pages',
  page: 'Page {number}',
  previous: 'Précédente',
  next: 'Suivante',

  // Filters
  search: 'Rechercher',
  searchIn: 'Rechercher dans {label}',
  searchChip: 'Recherche\u00a0: {words}',
  filters: 'Filtres',
  applyFilters: 'Appliquer les filtres',
  filtersInForce: 'Filtres actifs',
  removeFilter: 'Retirer {filter}',
  any: 'Indifférent',
  rangeFrom: '{label} à partir de',
  rangeTo: '{label} jusqu’à',
  to: 'à',
  periodOf: '{label}\u00a0: période',
  'operator.ne': 'sauf {value}',
  'operator.notIn': 'sauf {value}',
  'operator.gt': 'plus de {value}',
  'operator.gte': 'à partir de {value}',
  'operator.lt': 'moins de {value}',
  'operator.lte': 'jusqu’à {value}',
  'operator.contains': 'contient {value}',
  'operator.startsWith': 'commence par {value}',
  'period.any': 'Toutes les dates',
  'period.today': 'Aujourd’hui',
  'period.yesterday': 'Hier',
  'period.thisWeek': 'Cette semaine',
  'period.lastWeek': 'La semaine dernière',
  'period.last30Days': 'Les 30 derniers jours',
  'period.next30Days': 'Les 30 prochains jours',
  'period.thisMonth': 'Ce mois-ci',
  'period.lastMonth': 'Le mois dernier',
  'period.thisQuarter': 'Ce trimestre',
  'period.lastQuarter': 'Le trimestre dernier',
  'period.thisYear': 'Cette année',
  'period.lastYear': 'L’année dernière',
  'period.past': 'Avant aujourd’hui',
  filterNoMatch: '{label}\u00a0: rien ne correspond à «\u00a0{words}\u00a0».',
  filterMatches:
    '{label}\u00a0: plusieurs fiches correspondent à «\u00a0{words}\u00a0». Choisissez-en une ci-dessous.',

  // Pickers
  searchFor: 'Rechercher {label}',
  searchHint: 'Rechercher par texte ou identifiant',
  firstChoices: 'La liste ci-dessus contient les {number} premières fiches. Affinez-la par une recherche.',
  noChoices: 'Aucun résultat. Le formulaire n’a pas été enregistré.',
  firstMatches:
    'La liste ci-dessus contient les {number} premiers résultats. Faites votre choix, puis enregistrez.',
  allMatches: [
    'La liste ci-dessus contient {number} résultat. Choisissez-le, puis enregistrez.',
    'La liste ci-dessus contient {number} résultats. Faites votre choix, puis enregistrez.',
  ],
  chooseMatch:
    '{label}\u00a0: choisissez un des résultats pour «\u00a0{words}\u00a0», ou videz le champ de recherche.',
  chooseOrClear: 'Choisissez dans la liste, ou videz le champ.',
  moreChoices: 'Il y en a d’autres. Tapez pour affiner la liste.',
  open: 'Ouvrir {title}',

  // A record
  record: 'Fiche',
  aboutRecord: 'À propos de cette fiche',
  editIn: 'Modifier une fiche de {label}',
  saveAndContinue: 'Enregistrer et continuer',
  saveAndAdd: 'Enregistrer et en ajouter une autre',
  saved: 'La fiche {record} a été enregistrée.',
  savedUnseen: 'La fiche a été enregistrée.',
  imported: ['{number} fiche a été importée.', '{number} fiches ont été importées.'],
  showAll: 'Tout afficher',
  noneRefers: 'Aucune ne renvoie à cette fiche.',
  formTooLarge: 'Le formulaire contient trop de données.',
  updateFailed: 'Le formulaire n’a pas pu être actualisé. Votre saisie est conservée. Réessayez.',

  // A save that did not go through
  unfinished: 'L’enregistrement n’a pas abouti',
  saveAgain:
    'Le formulaire contient votre saisie. Réessayez dans un instant\u00a0: rien ne sera enregistré deux fois.',
  cannotBeShown: 'Impossible d’afficher {label} pour l’instant. Sa valeur était {value}.',
  gone: 'Cette fiche a été supprimée',
  goneAddsNew:
    'Le formulaire contient votre saisie. L’enregistrer crée une nouvelle fiche, sans les valeurs qu’il n’affiche pas.',
  nothingSaved: 'Rien n’a été enregistré. Le formulaire contient votre saisie.',
  notAllowed: 'Vous n’avez pas le droit d’enregistrer ceci',
  twin: 'Ceci est déjà enregistré',
  twinFound:
    'La fiche {record} a été ajoutée avec les mêmes valeurs depuis l’ouverture de cette page. Si vous avez cliqué deux fois, tout est fait.',
  twinAdvice: 'Rien d’autre n’a été enregistré. Si quelqu’un d’autre l’a ajoutée, {advice}.',
  twinSaveAgain: 'enregistrez de nouveau ce formulaire pour en ajouter une autre',
  repeat: 'Ce formulaire a déjà été enregistré',
  repeatDiffers:
    'La fiche {record} est déjà enregistrée et peut différer de ce formulaire sur ces points\u00a0: {labels}.',
  repeatAdvice:
    'Rien d’autre n’a été enregistré. Ouvrez cette fiche pour la modifier, ou enregistrez de nouveau pour en ajouter une autre.',

  // Conflicts
  conflict: 'Quelqu’un d’autre a enregistré cette fiche avant vous',
  conflictAdvice:
    'Cette fois, rien n’a été enregistré. Le formulaire réunit maintenant ses modifications et les vôtres. Vérifiez-le, puis enregistrez de nouveau.',
  'conflict.more': ['Il y a {number} autre modification.', 'Il y a {number} autres modifications.'],
  'conflict.changed': 'l’autre personne a saisi {value}.',
  'conflict.changed.blank': 'l’autre personne a vidé ce champ.',
  'conflict.added': 'l’autre personne a ajouté {value}.',
  'conflict.added.blank': 'l’autre personne a ajouté cette ligne.',
  'conflict.removed': 'l’autre personne a retiré {value}.',
  'conflict.removed.blank': 'l’autre personne a retiré une ligne.',
  'conflict.moved': 'l’autre personne a changé l’ordre des lignes.',
  'conflict.bothChanged': 'vous avez tous deux modifié ce champ. Enregistrer remplace sa valeur {value}.',
  'conflict.bothChanged.blank':
    'l’autre personne a vidé ce champ, et vous l’avez modifié. Enregistrer garde votre valeur.',
  'conflict.bothMoved': 'vous avez tous deux changé l’ordre des lignes. Enregistrer garde le vôtre.',
  'conflict.removedByMe':
    'vous avez retiré une ligne que l’autre personne a modifiée. Enregistrer supprime {value}.',
  'conflict.removedByMe.blank':
    'vous avez retiré une ligne que l’autre personne a modifiée. Enregistrer supprime sa modification.',
  'conflict.removedByThem':
    'l’autre personne a retiré ou remplacé la ligne que vous avez modifiée. Enregistrer ajoute la vôtre comme nouvelle ligne.',
  'conflict.typedInVain':
    'après sa modification, ce champ ne s’applique plus et ne sera pas enregistré. Vous aviez saisi {value}.',
  'conflict.typedInVain.blank':
    'après sa modification, ce champ ne s’applique plus et ne sera pas enregistré. Vous aviez saisi une valeur.',
  'conflict.switchedOff':
    'après votre modification, ce champ ne s’applique plus. Enregistrer supprime sa valeur {value}.',

  // Deleting
  delete: 'Supprimer',
  deleteQuestion: ['Supprimer {number} fiche\u00a0?', 'Supprimer {number} fiches\u00a0?'],
  confirmDelete: 'Oui, supprimer',
  deleted: ['{number} fiche a été supprimée.', '{number} fiches ont été supprimées.'],
  cannotDelete: ['Impossible de supprimer {number} fiche', 'Impossible de supprimer {number} fiches'],
  notDeleted: ['{number} fiche n’a pas pu être supprimée.', '{number} fiches n’ont pas pu être supprimées.'],
  willStay: ['{number} fiche sera conservée.', '{number} fiches seront conservées.'],
  irreversible: 'Cette action est irréversible.',
  reversible: 'Les fiches supprimées vont dans la corbeille, d’où elles peuvent être restaurées.',
  recordsOf: ['{number} fiche de {label}', '{number} fiches de {label}'],
  referredBy: 'Des fiches y renvoient\u00a0: {links}. Modifiez-les ou supprimez-les d’abord.',
  mayNotDelete: 'Vous n’avez pas le droit de la supprimer.',
  referredTo: 'D’autres fiches y renvoient.',
  changedMeanwhile: 'Elle a changé depuis l’ouverture de cette page. Vérifiez-la de nouveau.',
  anotherCollection: 'collection non accessible',
  alsoDeleted: [
    '{number} fiche ({label}) sera aussi supprimée.',
    '{number} fiches ({label}) seront aussi supprimées.',
  ],
  alsoCleared: [
    '{number} fiche ({label}) perdra la référence.',
    '{number} fiches ({label}) perdront la référence.',
  ],
  tooManyTicked: 'Choisissez au plus {number} fiches à la fois.',

  // The bin
  bin: 'Corbeille',
  binOf: 'Corbeille\u00a0: {label}',
  emptyBin: 'La corbeille est vide.',
  deletedAt: 'Suppression',
  actions: 'Actions',
  restore: 'Restaurer',
  restoreNamed: 'Restaurer {title}',
  restored: 'La fiche {record} a été restaurée.',
  notRestored: 'Impossible de restaurer {title}',
  purge: 'Supprimer définitivement',
  purgeNamed: 'Supprimer définitivement\u00a0: {title}',
  purgeQuestion: 'Supprimer définitivement {title}\u00a0?',
  purgeWarning: 'Son historique et les fiches qui en dépendent seront supprimés avec elle.',

  // A record's history
  history: 'Historique',
  noHistory: 'Aucune modification n’a été consignée.',
  'history.create': 'Création',
  'history.update': 'Modification',
  'history.remove': 'Suppression',
  'history.restore': 'Restauration',
  byUser: '{action} par {user}',
  before: 'Avant\u00a0:',
  after: 'Après\u00a0:',
  changedUnseen: 'Valeur modifiée',
  reordered: 'L’ordre a été modifié.',

  // Actions
  actionDone: [
    '«\u00a0{label}\u00a0» a été effectué pour {number} fiche.',
    '«\u00a0{label}\u00a0» a été effectué pour {number} fiches.',
  ],
  actionApplies: ['Ceci concerne {number} fiche\u00a0:', 'Ceci concerne {number} fiches\u00a0:'],
  actionSkips: [
    'Ce n’est pas possible pour {number} fiche, qui restera inchangée\u00a0:',
    'Ce n’est pas possible pour {number} fiches, qui resteront inchangées\u00a0:',
  ],
  actionRefused: 'Rien n’a été modifié',
  actionStale:
    'Elle a changé depuis l’ouverture de cette page. Si vous avez cliqué deux fois, tout est fait.',
  actionUnmet: 'Cette action n’est pas possible pour cette fiche.',

  // Importing
  updated: ['{number} fiche a été mise à jour.', '{number} fiches ont été mises à jour.'],
  'import.heading': 'Importer dans {label}',
  'import.intro':
    'Une ligne qui correspond à une fiche la met à jour, et toute autre ligne devient une nouvelle fiche. Un aperçu s’affiche d’abord, et rien n’est écrit avant votre confirmation.',
  'import.columns':
    'Colonnes\u00a0: {labels}. Une référence peut être un identifiant ou une valeur unique, comme une adresse e-mail.',
  'import.file': 'Classeur (.xlsx) ou fichier CSV, TSV ou JSON',
  'import.limit': '{size} au plus.',
  'import.tooLarge': 'Le fichier dépasse {size}. Scindez-le, puis importez chaque partie.',
  'import.noFile': 'Choisissez un fichier.',
  'import.match': 'Fiches existantes',
  'import.matchBy': 'Mettre à jour si {label} est identique',
  'import.allNew': 'Ajouter chaque ligne comme nouvelle fiche',
  'import.locale': 'Notation des nombres et des dates',
  'import.detect': 'Détecter d’après le fichier',
  'import.dateFormat': 'Format de date',
  'import.dateFormat.hint': 'Par exemple DD/MM/YY.',
  'import.listSeparator': 'Séparateur de liste',
  'import.listSeparator.hint': 'Par exemple une virgule, pour «\u00a0rouge,bleu\u00a0».',
  'import.sheet': 'Feuille',
  'import.sheet.hint': 'Le nom d’une feuille du classeur.',
  'import.encoding': 'Encodage',
  'import.encoding.hint': 'Par exemple shift_jis.',
  'import.below': '«\u00a0{label}\u00a0» ci-dessous',
  'import.how': 'Lecture du fichier',
  'import.preview': 'Aperçu',
  'import.previewAgain': 'Actualiser l’aperçu',
  'import.another': 'Choisir un autre fichier',
  'import.kind.new': 'Nouvelles',
  'import.kind.changed': 'Modifiées',
  'import.kind.unchanged': 'Inchangées',
  'import.kind.stale': 'Périmées',
  'import.kind.bad': 'En erreur',
  'import.newRows': ['{number} ligne est nouvelle', '{number} lignes sont nouvelles'],
  'import.changedRows': ['{number} ligne modifie sa fiche', '{number} lignes modifient leur fiche'],
  'import.staleRows': [
    '{number} fiche a changé depuis l’export',
    '{number} fiches ont changé depuis l’export',
  ],
  'import.staleAdvice':
    'Ces lignes sont ignorées, pour n’écraser le travail de personne. Pour en importer une malgré tout, videz sa cellule dans la colonne _version.',
  'import.badRows': ['{number} ligne contient des erreurs', '{number} lignes contiennent des erreurs'],
  'import.first': 'Voici les {number} premières.',
  'import.errors': 'Erreurs',
  'import.line': 'Ligne',
  'import.field': 'Champ',
  'import.error': 'Erreur',
  'import.changes': 'Modifications',
  'import.several': '{label} correspond à plusieurs fiches.',
  'import.repeated': 'La ligne {line} concerne la même fiche.',
  'import.mayNotUpdate': 'Vous n’avez pas le droit de modifier cette fiche.',
  'import.mayNotCreate': 'Aucune fiche ne correspond, et vous n’avez pas le droit d’en ajouter.',
  'import.dropsHidden':
    '{label} contient des valeurs absentes du fichier, qui seraient perdues. Faites la modification sur la page de la fiche.',
  'import.noMatchColumn':
    'Le fichier n’a aucune valeur pour {label}\u00a0: aucune ligne ne peut être rapprochée ainsi.',
  'import.tooManyErrors':
    'Plus de {number} lignes contiennent des erreurs\u00a0: la vérification s’est arrêtée. Corrigez le fichier et envoyez-le de nouveau.',
  'import.noTransaction':
    'La mise à jour exige une transaction, que la base de données n’a pas pu ouvrir. La raison figure dans le journal du serveur.',
  'import.empty': 'Le fichier ne contient aucune ligne importable.',
  'import.current': 'Les fiches correspondent déjà au fichier.',
  'import.notYet': 'Rien n’a encore été écrit.',
  'import.add': ['importer {number} nouvelle fiche', 'importer {number} nouvelles fiches'],
  'import.update': ['mettre à jour {number} fiche', 'mettre à jour {number} fiches'],
  'import.skip': ['ignorer {number} ligne', 'ignorer {number} lignes'],
  'import.and': '{first} et {last}',
  'import.reread': 'Le fichier est maintenant lu autrement. Vérifiez-le de nouveau.',
  'import.outdated': 'Les fiches ont changé depuis l’aperçu. Vérifiez-le de nouveau.',
  'import.twinAgain': 'confirmez de nouveau pour importer le fichier encore une fois',

  // Error pages
  backToForm: 'Le bouton Précédent du navigateur ramène au formulaire, avec votre saisie.',
  toOverview: 'Aller à la vue d’ensemble',
  'status.400': 'Requête incorrecte',
  'status.403': 'Accès refusé',
  'status.404': 'Introuvable',
  'status.405': 'Méthode non autorisée',
  'status.409': 'Conflit',
  'status.412': 'La fiche a changé entre-temps',
  'status.413': 'Contenu trop volumineux',
  'status.415': 'Format non pris en charge',
  'status.422': 'Données non valides',
  'status.500': 'Erreur interne du serveur',
};
