/** What can be uploaded: where it goes, what its columns can be, the page that shows the result, and any role above write. */
export const KINDS = {
  ratings: {
    label: 'Ratings', section: 'pools', noun: 'rating', view: '', next: 'See the ranking', value: 'A product’s ratings',
    hint: 'A rater, a product and a rating on each row, with an optional time. Or a matrix with a column to each product.',
    roles: ['rater', 'product', 'rating', 'time', 'event-id', 'title'],
  },
  titles: {
    label: 'Product titles', section: 'pools', noun: 'title', view: '', next: 'See the ranking',
    hint: 'A product and its title on each row.',
    roles: ['product', 'title'],
  },
  responses: {
    label: 'Responses', section: 'banks', noun: 'response', view: '', next: 'See the items', value: 'Item',
    hint: 'A person to each row and an item to each column. Or a person, an item and a response on each row.',
    roles: ['person', 'item', 'response', 'time', 'event-id', 'group', 'count'],
  },
  groups: {
    label: 'Groups', section: 'banks', noun: 'group label', view: '/groups', next: 'See the groups',
    hint: 'A person and their group on each row.',
    roles: ['person', 'group'],
  },
  bank: {
    label: 'Calibrated items', section: 'banks', noun: 'item', view: '', next: 'See the items', value: 'Parameter', role: 'admin',
    hint: 'The JSON of ogive calibrate, or a table with id, a, b as in catR or id, a1, d as in mirt.',
    roles: ['item', 'group'],
  },
};
