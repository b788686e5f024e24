# For https://pre-commit.com; see docs/ci.md. Both hooks need lutc on the PATH.
# They check the whole repository, because a changed header can change a table in a file that was not changed.
- id: lutc
  name: check e-paper waveforms
  description: Fails for any warning or error of lutc check.
  entry: lutc check . --strict
  language: system
  pass_filenames: false
- id: lutc-baseline
  name: check e-paper waveforms against the baseline
  description: Fails for findings that are new, or worse than in lutc-baseline.json.
  entry: lutc check . --strict --baseline lutc-baseline.json
  language: system
  pass_filenames: false
