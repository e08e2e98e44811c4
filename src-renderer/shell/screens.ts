import {
  CalendarCog,
  ChartLine,
  Columns2,
  FileText,
  FlaskConical,
  Library,
  Play,
  Table2,
  Waypoints,
} from '@lucide/vue';
import type { Component } from 'vue';
import CompareScreen from '../compare/CompareScreen.vue';
import LibraryScreen from '../library/LibraryScreen.vue';
import ReportScreen from '../report/ReportScreen.vue';
import ResultsScreen from '../results/ResultsScreen.vue';
import RiverScreen from '../river/RiverScreen.vue';
import RunScreen from '../run/RunScreen.vue';
import SeriesScreen from '../series/SeriesScreen.vue';
import DayScreen from '../settings/DayScreen.vue';
import type { Screen } from '../state/navigation.ts';
import StudyScreen from '../study/StudyScreen.vue';

/** In the order of the sidebar and of the shortcuts Ctrl+1 to Ctrl+9. `heading` starts a group. */
export const SCREENS: Record<Screen, { label: string; icon: Component; view: Component; heading?: string }> = {
  library: { label: 'Library', icon: Library, view: LibraryScreen },
  river: { label: 'River', icon: Waypoints, view: RiverScreen, heading: 'Inputs' },
  day: { label: 'Day', icon: CalendarCog, view: DayScreen },
  series: { label: 'Time series', icon: Table2, view: SeriesScreen },
  run: { label: 'Run', icon: Play, view: RunScreen, heading: 'Schedule' },
  results: { label: 'Results', icon: ChartLine, view: ResultsScreen },
  compare: { label: 'Compare', icon: Columns2, view: CompareScreen },
  study: { label: 'Study', icon: FlaskConical, view: StudyScreen },
  report: { label: 'Report', icon: FileText, view: ReportScreen },
};
