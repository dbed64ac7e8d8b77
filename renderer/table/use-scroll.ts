import { useCallback, useLayoutEffect, useRef, useState, type RefObject } from 'react';

export const LINE_HEIGHT = 28;
export const HEADER_HEIGHT = 30;
/** Chromium stops laying out at about 33 million device pixels, which zoom and a dense screen reach sooner. */
const MAX_HEIGHT = 3_000_000;

export interface Scroll {
  /** The height to give the scrolling content. */
  height: number;
  /** To be added to a line's true position. It is 0 until the table is taller than an element can be. */
  shift: number;
  firstLine: number;
  visibleLines: number;
  reveal(this: void, line: number, span?: number): void;
}

/** Scrolls through any number of lines of one height. Past the limit, the scroll bar moves in proportion. */
export function useScroll(element: RefObject<HTMLElement | null>, lines: number): Scroll {
  const [position, setPosition] = useState({ offset: 0, scrollTop: 0, viewport: 600 });
  const latest = useRef(position);
  const total = lines * LINE_HEIGHT;
  const height = Math.min(total, MAX_HEIGHT);

  const moveTo = useCallback(
    (wanted: number | null): void => {
      const box = element.current;
      if (!box?.clientHeight) return;
      const viewport = box.clientHeight - HEADER_HEIGHT;
      const [range, fullRange] = [Math.max(1, height - viewport), Math.max(0, total - viewport)];
      let offset = Math.min(fullRange, Math.max(0, wanted ?? latest.current.offset));
      if (wanted !== null) box.scrollTop = (offset * range) / Math.max(1, fullRange);
      const { scrollTop } = box;
      if (total === height) offset = scrollTop;
      else if (wanted === null && scrollTop !== latest.current.scrollTop)
        offset = scrollTop >= range - 1 ? fullRange : Math.round((scrollTop / range) * fullRange);
      setPosition((latest.current = { offset, scrollTop, viewport }));
    },
    [element, height, total],
  );

  useLayoutEffect(() => {
    const box = element.current;
    if (!box) return;
    const listening = new AbortController();
    const { signal } = listening;
    const resizing = new ResizeObserver(() => moveTo(null));
    resizing.observe(box);
    box.addEventListener('scroll', () => moveTo(null), { signal, passive: true });
    // The wheel must still move by lines when the scroll bar moves by pages.
    const byWheel = (event: WheelEvent): void => {
      if (event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      moveTo(latest.current.offset + event.deltaY);
    };
    if (total > height) box.addEventListener('wheel', byWheel, { signal, passive: false });
    return () => {
      listening.abort();
      resizing.disconnect();
    };
  }, [element, moveTo, total, height]);

  const reveal = (line: number, span = 1): void => {
    const { offset, viewport } = latest.current;
    moveTo(Math.min(line * LINE_HEIGHT, Math.max(offset, (line + span) * LINE_HEIGHT - viewport)));
  };
  const { offset, scrollTop, viewport } = position;
  return {
    height,
    shift: scrollTop - offset,
    firstLine: Math.floor(offset / LINE_HEIGHT),
    visibleLines: Math.ceil(viewport / LINE_HEIGHT),
    reveal,
  };
}
