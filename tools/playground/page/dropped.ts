// From what was dropped on the page to its files.

type DroppedItem = DataTransferItem & { getAsFileSystemHandle?: () => Promise<FileSystemHandle | null> };

const isShown = ({ name }: { name: string }): boolean => !name.startsWith(".");

async function filesOfHandle(handle: FileSystemHandle, path: string): Promise<File[]> {
  if (handle instanceof FileSystemFileHandle) return [new File([await handle.getFile()], path)];
  const files: File[] = [];
  for await (const child of (handle as unknown as { values(): AsyncIterable<FileSystemHandle> }).values())
    if (isShown(child)) files.push(...(await filesOfHandle(child, `${path}/${child.name}`)));
  return files;
}

async function filesOfEntry(entry: FileSystemEntry, path: string): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [new File([file], path)];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const children = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (children.length === 0) return files;
    for (const child of children.filter(isShown))
      files.push(...(await filesOfEntry(child, `${path}/${child.name}`)));
  }
}

/** A file in a folder is named by its path. Chromium lists a folder for a page on disk only by handles, which Firefox lacks. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  // The items can be read only until the event has been handled.
  const lists = Array.from(items, async (item: DroppedItem) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory !== true) return [item.getAsFile() ?? []].flat();
    const handle = await item.getAsFileSystemHandle?.();
    return handle === undefined || handle === null
      ? filesOfEntry(entry, entry.name)
      : filesOfHandle(handle, entry.name);
  });
  return (await Promise.all(lists)).flat();
}
