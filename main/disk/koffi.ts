import type Koffi from 'koffi';
import { once } from '../common/memo';

/** Loaded on first use, so that a thread that makes no system call does not pay for it. */
export const koffi = once(() => require('koffi') as typeof Koffi);
