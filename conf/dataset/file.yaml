# @package _global_
# Your own data: dataset.path names a file, or lists several recordings.
defaults:
  - /source@dataset: files
  - _self_

dataset:
  name: file
