import { useState, type ReactNode } from 'react';
import { importList } from '../commands';
import { Choice } from '../widgets/controls';
import { closeOverlay, Dialog } from '../widgets/floating';

const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  gbk: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
  macintosh: 'Mac Roman',
  cp850: 'DOS Western',
};

export function EncodingDialog({ message, rule }: { message: string; rule: number | null }): ReactNode {
  const [encoding, setEncoding] = useState<keyof typeof ENCODINGS>('windows-1252');
  const read = (): void => {
    closeOverlay();
    void importList(rule, encoding);
  };
  return (
    <Dialog title="Which encoding is the list in?">
      <p>{message}</p>
      <Choice label="Encoding" value={encoding} options={ENCODINGS} onChange={(chosen) => setEncoding(chosen)} />
      <div className="row end">
        <button className="primary" onClick={read}>
          Read it
        </button>
      </div>
    </Dialog>
  );
}
