import assert from 'node:assert/strict';
import { identifiersIn, speller } from '../../src/core/transcript/spelling.ts';

const spell = speller(
  identifiersIn(`chargeTwice isValid forEach getUser MAX_RETRIES parse_config_file PaymentGateway userId toBase64
    DEFAULT_TIMEOUT_MS flush_queue totalPrice setTimeout authToken migrateV2 userSetting lastSeenAt`),
);

describe('spelling identifiers as the code does', () => {
  it('takes each name of several words once, and no marker', () => {
    assert.deepEqual(
      identifiersIn(`// voice_annotation_12\nconst maxSize = a_b1(maxSize, size, ${'aB'.repeat(40)});`),
      ['maxSize', 'a_b1'],
    );
  });

  for (const [heard, spelt] of [
    ['Never charge twice.', 'Never chargeTwice.'],
    ['Charge twice calls get user.', 'chargeTwice calls getUser.'],
    ['It comes from max underscore retries.', 'It comes from MAX_RETRIES.'],
    ['Look at parts config file first.', 'Look at parse_config_file first.'],
    ['It goes through the payment gateway.', 'It goes through the PaymentGateway.'],
    ['Do not trust user, ID, yet.', 'Do not trust userId, yet.'],
    ['This is why to base 64 is slow.', 'This is why toBase64 is slow.'],
    ['Raise default timeout MS there.', 'Raise DEFAULT_TIMEOUT_MS there.'],
    ['Then flush Q sends it.', 'Then flush_queue sends it.'],
    ['We pass off token on.', 'We pass authToken on.'],
    ['If is valid fails, we stop.', 'If isValid fails, we stop.'],
    ['The total price field is new.', 'The totalPrice field is new.'],
    ['这里调用charge twice函数。', '这里调用chargeTwice函数。'],
  ])
    it(`writes "${spelt}"`, () => assert.equal(spell(heard), spelt));

  for (const sentence of [
    'The ticket is valid until May.',
    'We make one request for each customer.',
    'That calls for each of them.',
    'She was charged twice.',
    'There is a charge, twice a year.',
    'Show the total price.',
    'I had to set a timeout.',
    'We get users from there.',
    'User settings come first.',
    'Then migrate V3 runs.',
    'Ask the user.',
    'We should get user consent.',
    'The method is valid for small numbers.',
    'It was last seen at the harbor.',
  ])
    it(`leaves "${sentence}" alone`, () => assert.equal(spell(sentence), sentence));

  it('prefers the longer name, and then the nearer', () => {
    assert.equal(speller(['getUser', 'getUserName'])('Try get user name.'), 'Try getUserName.');
    assert.equal(speller(['max_size', 'maxSize'])('Try max size.'), 'Try max_size.');
  });
});
