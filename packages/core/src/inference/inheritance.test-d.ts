import { compile, type Infer } from 'omnischema';
import { expectTypeOf } from 'vitest';

// Thirty levels, each of which adds a field and redeclares another.
const L0 = compile({ f0: { type: 'Integer', required: true }, last: 'String' }, 'L0');
const L1 = compile({ f1: 'String', last: { enum: [1] } }, 'L1', L0);
const L2 = compile({ f2: 'String', last: { enum: [2] } }, 'L2', L1);
const L3 = compile({ f3: 'String', last: { enum: [3] } }, 'L3', L2);
const L4 = compile({ f4: 'String', last: { enum: [4] } }, 'L4', L3);
const L5 = compile({ f5: 'String', last: { enum: [5] } }, 'L5', L4);
const L6 = compile({ f6: 'String', last: { enum: [6] } }, 'L6', L5);
const L7 = compile({ f7: 'String', last: { enum: [7] } }, 'L7', L6);
const L8 = compile({ f8: 'String', last: { enum: [8] } }, 'L8', L7);
const L9 = compile({ f9: 'String', last: { enum: [9] } }, 'L9', L8);
const L10 = compile({ f10: 'String', last: { enum: [10] } }, 'L10', L9);
const L11 = compile({ f11: 'String', last: { enum: [11] } }, 'L11', L10);
const L12 = compile({ f12: 'String', last: { enum: [12] } }, 'L12', L11);
const L13 = compile({ f13: 'String', last: { enum: [13] } }, 'L13', L12);
const L14 = compile({ f14: 'String', last: { enum: [14] } }, 'L14', L13);
const L15 = compile({ f15: 'String', last: { enum: [15] } }, 'L15', L14);
const L16 = compile({ f16: 'String', last: { enum: [16] } }, 'L16', L15);
const L17 = compile({ f17: 'String', last: { enum: [17] } }, 'L17', L16);
const L18 = compile({ f18: 'String', last: { enum: [18] } }, 'L18', L17);
const L19 = compile({ f19: 'String', last: { enum: [19] } }, 'L19', L18);
const L20 = compile({ f20: 'String', last: { enum: [20] } }, 'L20', L19);
const L21 = compile({ f21: 'String', last: { enum: [21] } }, 'L21', L20);
const L22 = compile({ f22: 'String', last: { enum: [22] } }, 'L22', L21);
const L23 = compile({ f23: 'String', last: { enum: [23] } }, 'L23', L22);
const L24 = compile({ f24: 'String', last: { enum: [24] } }, 'L24', L23);
const L25 = compile({ f25: 'String', last: { enum: [25] } }, 'L25', L24);
const L26 = compile({ f26: 'String', last: { enum: [26] } }, 'L26', L25);
const L27 = compile({ f27: 'String', last: { enum: [27] } }, 'L27', L26);
const L28 = compile({ f28: 'String', last: { enum: [28] } }, 'L28', L27);
const L29 = compile({ f29: 'String', last: { enum: [29] } }, 'L29', L28);
const L30 = compile({ f30: 'String', last: { enum: [30] } }, 'L30', L29);

type Deepest = Infer<typeof L30>;
expectTypeOf<Pick<Deepest, 'f0' | 'f1' | 'f30' | 'last'>>().toEqualTypeOf<{
  f0: number;
  f1?: string;
  f30?: string;
  last?: 30;
}>();
expectTypeOf(L30.view('create').parse({}).f0).toEqualTypeOf<number>();
