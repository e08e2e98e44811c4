import { Member, populationMethod } from './search.ts';

/** A generational, real-coded GA: tournaments, blend crossover (BLX-α), mutation that narrows over the run, one elite. */
export const geneticAlgorithm = populationMethod((search, members, { crossover, blend, mutations, tournament }) => {
  const { random, size, bounds } = search;
  const parents = members.map(() => new Member(size));
  const mutationRate = mutations / size;
  const run = { remaining: NaN, elite: 0 };

  function select(): Float64Array {
    let winner = parents[random.below(parents.length)];
    for (let round = 1; round < tournament; round++) {
      const rival = parents[random.below(parents.length)];
      if (rival.beats(winner)) winner = rival;
    }
    return winner.position;
  }

  return {
    begin(elapsed) {
      run.remaining = 1 - elapsed;
      for (let index = 0; index < members.length; index++) {
        parents[index].copy(members[index]);
        if (members[index].beats(members[run.elite])) run.elite = index;
      }
    },

    advance(index) {
      const child = members[index];
      const mother = select();
      const father = random.next() < crossover ? select() : mother;
      for (let i = 0; i < size; i++) {
        let value = mother[i] + ((1 + 2 * blend) * random.next() - blend) * (father[i] - mother[i]);
        if (random.next() < mutationRate) {
          value += (random.next() - random.next()) * run.remaining * (bounds.high[i] - bounds.low[i]);
        }
        child.position[i] = value;
      }
      search.evaluate(child);
      if (index === run.elite && parents[index].beats(child)) child.copy(parents[index]);
    },
  };
});
