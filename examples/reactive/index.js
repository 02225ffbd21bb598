// A scoreboard that cannot be made invalid, fed by a pipeline that filters raw events.
// Run it with: node examples/reactive/index.js
import { compile } from 'omnischema';
import { Model, Pipeline } from 'omnischema/reactive';

const Player = compile({
  name: { type: 'FirstName', required: true },
  points: { type: 'Integer', default: 0, validation: { min: 0 } },
});
const Scoreboard = compile({
  players: { type: [Player], validation: { uniqueItems: 'name' } },
  total: {
    type: 'Integer',
    calculate: ({ players }) => players.reduce((sum, { points }) => sum + points, 0),
  },
});

const board = new Model(Scoreboard);
board.subscribe({
  next: ({ model }) => {
    const standings = model.players.map(({ name, points }) => `${name} ${points}`);
    console.log(`${standings.join(', ')} (total ${model.total})`);
  },
  error: ([{ path, message }]) => console.log(`Refused at ${path.join('.')}: ${message}`),
  complete: () => console.log('Full time.'),
});

board.model.players.push({ name: 'Ada' }, { name: 'Grace' });
board.model.players.push({ name: 'Ada' });

const goalEvent = {
  type: 'object',
  properties: { scorer: { enum: ['Ada', 'Grace'] }, points: { type: 'integer', default: 1 } },
  required: ['scorer'],
};
const goals = new Pipeline(JSON.parse, goalEvent);
goals.subscribe({
  next: ({ scorer, points }) =>
    // The points and the new ranking reach the observers as one write.
    board.transaction(({ players }) => {
      players.find(({ name }) => name === scorer).points += points;
      players.sort((first, second) => second.points - first.points);
    }),
  error: (fault) =>
    console.log(`Skipped an event: ${Array.isArray(fault) ? fault[0].message : 'It is not JSON.'}`),
  complete: () => board.freeze(),
});

const events = [
  '{ "scorer": "Grace", "points": 2 }',
  '{ "scorer": "Nobody" }',
  'static on the line',
  '{ "scorer": "Ada", "points": -5 }',
  '{ "scorer": "Ada" }',
];
for (const event of events) goals.write(event);
goals.close();
