import { Member, populationMethod } from './search.ts';

/** DE/rand/1/bin: a trial takes a + F·(b − c) in some values and its parent's in the rest, and replaces it unless worse. */
export const differentialEvolution = populationMethod((search, members, { weight, crossover }) => {
  const { random, size } = search;
  const trial = new Member(size);

  function draw(first: number, second: number, third: number): number {
    for (;;) {
      const index = random.below(members.length);
      if (index !== first && index !== second && index !== third) return index;
    }
  }

  return {
    advance(index) {
      const a = draw(index, index, index);
      const b = draw(index, a, a);
      const c = draw(index, a, b);
      const parent = members[index];
      const always = random.below(size);
      for (let i = 0; i < size; i++) {
        trial.position[i] =
          i === always || random.next() < crossover
            ? members[a].position[i] + weight * (members[b].position[i] - members[c].position[i])
            : parent.position[i];
      }
      search.evaluate(trial);
      if (!parent.beats(trial)) parent.copy(trial);
    },
  };
});
