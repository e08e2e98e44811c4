import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import { scenarioSchema } from '../../../src-shared/model/scenario.ts';
import { readSeries, seriesFields, writeSeries } from '../../../src-shared/planning/series-fields.ts';
import { loadCase } from '../../support/cases.ts';
import { everyField } from './rivers.ts';

/** The places where a JSON schema allows one entry per step. */
function perStepPlaces(schema, place = []) {
  if (schema.maxItems === LIMITS.steps) return [place.join('.')];
  const inner = [...(schema.anyOf ?? []), ...(schema.items ? [schema.items] : [])];
  return [
    ...inner.flatMap((each) => perStepPlaces(each, place)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, each]) => perStepPlaces(each, [...place, key])),
  ];
}

describe('seriesFields', () => {
  it('lists every series of the schema', () => {
    const listed = seriesFields(everyField()).map(({ path }) =>
      path.filter((key) => typeof key === 'string').join('.'),
    );
    const inSchema = perStepPlaces(z.toJSONSchema(scenarioSchema)).filter((place) => !place.startsWith('past.'));
    expect(new Set(listed)).toEqual(new Set(inSchema));
  });

  it('adds an optional series with its group, and takes both away again', () => {
    const scenario = loadCase('system-1');
    const field = seriesFields(scenario).find(({ label }) => label === 'H2, minimum release');
    expect(readSeries(scenario, field)).toBeUndefined();
    writeSeries(scenario, field, 4);
    expect(scenario.reservoirs[1].release).toEqual({ min: 4 });
    writeSeries(scenario, field, undefined);
    expect(scenario).toStrictEqual(loadCase('system-1'));
  });
});
