/** Of KITTI's four degrees, partly and largely hidden count, and unknown does not. */
export function isOccluded({ occlusion }: { readonly occlusion?: number }): boolean {
  return occlusion === 1 || occlusion === 2;
}
