# shellcheck shell=bash
# What scripts/prove and scripts/mutate share. They work in a folder of their own.
formal=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
program=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
cp "$formal"/*.v "$formal"/*.vh .

# emit DESIGN: writes its Verilog to rtl/, and sets the macros that repeat its design file.
emit() {
  local file=$formal/designs/$1.toml fact scale value
  rm -rf rtl
  "$program" gen "$file" -o rtl >/dev/null
  only=$(sed -n 's/^# Only: //p' "$file")
  macros=("-DMEGAHERTZ=$(sed -n 's/^clock = "\(.*\) MHz"/\1/p' "$file")")
  for fact in pal interlaced tvt quadrature high onboard; do
    macros+=("-D${fact^^}=$(grep -c "= \"$fact\"" "$file" || true)")
  done
  # No standard fixes the DAC's step, its code for blanking, its noise filter, or the stagger of
  # the luma pins.
  scale=$(awk '/ mV a code/ { printf "%.0f", 1000 * $(NF - 3) }' rtl/colorburst_core.v)
  macros+=("-DMICROVOLTS=${scale:-0}")
  for fact in BLANKING ZERO SMEAR; do
    value=$(sed -n "/parameter $fact = /{s/.*= \([-0-9]*\).*/\1/p;q}" rtl/*.v)
    macros+=("-D$fact=${value:-0}")
  done
}

# note PROOF KEY: a line of the proof's comments.
note() { sed -n "s|^ *// $2: ||p" "$1.v"; }

# The proofs that apply to the emitted design.
proofs() {
  local file proof
  for file in ${only:-prove_*.v}; do
    proof=${file%.v}
    if grep -qs "$(note "$proof" Where)" "rtl/$(note "$proof" Needs).v"; then echo "$proof"; fi
  done
}

# elaborate PROOF FOLDER: the Yosys commands that flatten it around the modules in FOLDER.
elaborate() {
  echo "read_verilog ${macros[*]} $1.v; hierarchy -check -libdir . -libdir $2 -top $1;"
  echo "proc; flatten; opt -keepdc -nodffe -nosdff -fast; wreduce; opt_clean; check -assert;"
}

# induct PROOF COMMANDS: succeeds if holds_o is always high, and fails if that cannot be shown. A
# register without an initial value starts at any value. Any other trouble ends the script.
induct() {
  local depth
  depth=$(note "$1" Depth)
  : "${depth:=4}"
  yosys -p "${2//$'\n'/ } sat -tempinduct -prove holds_o 1 -initsteps $((depth - 1)) \
    -maxsteps $depth -show-inputs" >proof.log 2>&1 || { tail proof.log >&2 && exit 3; }
  grep -q 'Induction step proven: SUCCESS' proof.log
}
