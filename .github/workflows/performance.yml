# Holds a pull request against its base, both measured on one machine. This file has not been run on GitHub.
name: performance

on:
  pull_request:

permissions:
  contents: read

jobs:
  baseline:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    env:
      WORK: splay --collectors dijkstra,baker,cheney --heap 64m --warmup auto --repeat 10
    steps:
      - uses: actions/checkout@v5
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          path: base
      - uses: actions/checkout@v5
        with:
          path: change
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Build both, so that no build comes between the measurements
        run: base/tricolour --version && change/tricolour --version
      - name: Measure the base
        run: base/tricolour compare ${{ env.WORK }} --json >base.json
      - name: Hold the change against it
        run: change/tricolour compare ${{ env.WORK }} --baseline base.json --report report.html | tee changes.txt
      - name: Show the changes
        if: ${{ !cancelled() }}
        run: sed 's/^/    /' changes.txt >>"$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: performance
          path: |
            base.json
            report.html
