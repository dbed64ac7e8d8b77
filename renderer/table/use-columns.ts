import { functionalUpdate, getCoreRowModel, useReactTable, type ColumnDef, type Table } from '@tanstack/react-table';
import { useLayoutEffect, useMemo, useState, type RefObject } from 'react';
import type { View } from '../../shared/ipc';
import type { ViewRow } from '../../shared/session';
import { usePart } from '../state/cell';
import { saveSettings, settings } from '../state/settings';
import { changeView } from '../state/ui';

const TICK_WIDTH = 34;
const STATUS_WIDTH = 112;
const SAVE_AFTER_MS = 300;

let saving: ReturnType<typeof setTimeout> | undefined;

/** The table's model, and its columns as a CSS grid. A column shares the width on offer until it is resized. */
export function useColumns(
  grid: RefObject<HTMLElement | null>,
  rows: ViewRow[],
  sort: View['sort'],
  isDone: boolean,
): { table: Table<ViewRow>; template: string } {
  const columnSizing = usePart(settings, ({ columns }) => columns);
  const [width, setWidth] = useState(800);
  useLayoutEffect(() => {
    const resizing = new ResizeObserver(([{ contentRect }]) => contentRect.width > 0 && setWidth(contentRect.width));
    if (grid.current) resizing.observe(grid.current);
    return () => resizing.disconnect();
  }, [grid]);

  const columns = useMemo((): ColumnDef<ViewRow>[] => {
    const share = (part: number): number => Math.floor((width - TICK_WIDTH - STATUS_WIDTH) * part);
    return [
      { accessorKey: 'name', header: isDone ? 'Old name' : 'Current name', size: share(0.38) },
      { accessorKey: 'newName', header: 'New name', size: share(0.38) },
      { accessorKey: 'folder', header: 'Folder', size: share(0.24) },
      { accessorKey: 'status', header: 'Status', size: STATUS_WIDTH, enableResizing: false },
    ];
  }, [width, isDone]);
  const sorting = useMemo(() => (sort ? [{ id: sort.column, desc: sort.descending }] : []), [sort]);

  const table = useReactTable({
    data: rows,
    columns,
    defaultColumn: { minSize: 60, maxSize: 3000, sortDescFirst: false },
    getCoreRowModel: getCoreRowModel(),
    getRowId: ({ id }) => String(id),
    manualSorting: true,
    autoResetAll: false,
    enableMultiSort: false,
    columnResizeMode: 'onChange',
    state: { sorting, columnSizing },
    onSortingChange(update) {
      const [first] = functionalUpdate(update, sorting);
      changeView({
        sort: first ? { column: first.id as NonNullable<View['sort']>['column'], descending: first.desc } : null,
      });
    },
    onColumnSizingChange(update) {
      // The library works out a drag's widths inside a state update of its own, which React may not have run yet.
      queueMicrotask(() =>
        settings.set({ ...settings.get(), columns: functionalUpdate(update, settings.get().columns) }),
      );
      clearTimeout(saving);
      saving = setTimeout(() => saveSettings({ columns: settings.get().columns }), SAVE_AFTER_MS);
    },
  });
  const widths = table
    .getAllColumns()
    .slice(0, -1)
    .map((column) => `${column.getSize()}px`);
  return { table, template: `${TICK_WIDTH}px ${widths.join(' ')} minmax(${STATUS_WIDTH}px, 1fr)` };
}
