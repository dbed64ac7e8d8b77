import { NONE, type Folders } from '../common/folders';
import type { Ground } from '../common/ground';

/** Numbers the folders that a plan touches, so that it can be stored without the rest of the scan. */
export class FolderMap {
  private readonly own: number[] = [];
  private readonly groundOf: number[] = [];

  constructor(
    private readonly ground: Ground,
    private readonly folders: Folders,
  ) {}

  readonly onGround = (folder: number): number => this.groundOf[folder];

  known(groundFolder: number): number {
    return this.own[groundFolder] ?? NONE;
  }

  adopt(groundFolder: number): number {
    if (groundFolder === NONE) return NONE;
    while (this.own.length <= groundFolder) this.own.push(NONE);
    if (this.own[groundFolder] === NONE) {
      const parent = this.adopt(this.ground.folders.parents[groundFolder]);
      this.own[groundFolder] = this.add(parent, this.ground.folders.names[groundFolder], groundFolder);
    }
    return this.own[groundFolder];
  }

  add(parent: number, name: string, groundFolder = NONE): number {
    this.groundOf.push(groundFolder);
    return this.folders.add(parent, name);
  }
}
