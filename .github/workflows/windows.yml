name: Windows installer

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: windows-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Build the app, run its smoke test, and make the setup program
        run: python dev.py package

      - name: Install, use, install over it, and uninstall
        shell: pwsh
        run: ./installer/trials/on-windows.ps1

      - uses: actions/upload-artifact@v4
        with:
          name: ratedesk-windows
          path: |
            dist/*-setup.exe
            dist/*.whl
          if-no-files-found: error
