// How the generator hands its files to the disk.

/** The content of files, by their path with "/". */
export type Files = Map<string, Buffer>;
