name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      # .ci/run expects Debian and root. Microsoft's images of the .NET 10 SDK are Ubuntu, which has Chromium only as a snap.
      image: debian:13
      # An init process reaps the servers and browsers that the tests end.
      options: --init
    steps:
      - name: Install what the checkout and the SDK need
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates curl git libicu76
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: .ci/run
