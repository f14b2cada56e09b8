# Sourced by the checks: goes to the checkout, and makes a $scratch folder that lasts until exit.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Copies the working tree, but for what git ignores, into a new folder.
copy_checkout() {
  mkdir "$1"
  git ls-files -z --cached --others --exclude-standard |
    tar --create --null --files-from - --ignore-failed-read | tar --extract --directory "$1"
}
