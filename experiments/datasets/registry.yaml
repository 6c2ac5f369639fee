# The public data sets. None ships with genmotif.
#   credit  whom to cite
#   home    where a person can get the files
#   url     the folder (or .zip) to download them from, where the publisher's address is known
#   files   each path in a data folder, and its SHA-256
# The checksums are those of copies that were not compared with the publishers' own downloads,
# and the addresses are untried.

dodgers:
  credit: >-
    UCI "Dodgers Loop Sensor"; Ihler, Hutchins and Smyth, KDD 2006; measurements from the
    Freeway Performance Measurement System (PeMS)
  home: https://archive.ics.uci.edu/ml/datasets/Dodgers+Loop+Sensor
  url: https://archive.ics.uci.edu/ml/machine-learning-databases/event-detection/
  files:
    dodgers/Dodgers.data: af192ab937b19456a58b3f3e3e3c19fe0be3827fe4ac53a1f386343a930756f9
    dodgers/Dodgers.events: 2998c6dd9eb05067d3c5eaab12b20bc1c449bc62ce9cda0739c083d71540e1f1

accelerometer:
  credit: >-
    UCI "Activity Recognition from Single Chest-Mounted Accelerometer"; Casale, Pujol and
    Radeva, 2012
  home: https://archive.ics.uci.edu/ml/datasets/Activity+Recognition+from+Single+Chest-Mounted+Accelerometer
  url: https://archive.ics.uci.edu/ml/machine-learning-databases/00287/Activity%20Recognition%20from%20Single%20Chest-Mounted%20Accelerometer.zip
  files:
    accelerometer/1.csv: 517c3182b69294e9d5b402b47fa27baa7d912e1f55063c12e2fe866895d4dc29
    accelerometer/2.csv: 94282f1b10cc77f85cae2ae9da5a644791505c63d861978f526368adc700d4a5
    accelerometer/3.csv: 1caa47a160e33b24728c64fadfc6d807fbc83e1f6ecd0326c15d9f2f08e85bbc
    accelerometer/4.csv: d8ffa611da84fc99c0f53d75fb700f1e5cb9263fbca17be81a6e690be6055963
    accelerometer/5.csv: f7900e7ed9bfbaaa488514acafd96a09e5d8e13b04b066425c3cfbb3ec125784
    accelerometer/6.csv: e75c295681b5d73088709408421db4827fef53508529bfd239f2e132ada5aa91
    accelerometer/7.csv: 08eb87b81d7d26c69730b25d86d301e0f4dae22028508009770d1840b1602d5b
    accelerometer/8.csv: 5cb33776f413c4518cbd728483e5f1c093f086023c573817ee9f6214c510f961
    accelerometer/9.csv: 81237118f445b68eb68aa9576a39282f4820a00d4efb627a48fa90faf88d7715
    accelerometer/10.csv: 9c2be46118cbdd3fced0210e26f553ea2061cb4421887297c1d1f80ac50652dd
    accelerometer/11.csv: d154a2d59c2a3ccfa91efcd3de23fe7e7e94789fdc9ef49957e723dbcfe18201
    accelerometer/12.csv: c960a3770c6f047634f1bec1555f46f1ef3882a0446ecb4fec4801f18f79bc73
    accelerometer/13.csv: d4fae870eb1fcd482a521448f6276853e8dcf7634febdb2ffeaac4a032b28222
    accelerometer/14.csv: 38afc987ff34d2a79717d0ac6ab891a3a34babb26c7e8e12ff6180c90cf0091e
    accelerometer/15.csv: dd33fa778fff54a6cc58d2f1ae5ae8de30f50d83dd826ea924ecab5ee4750e3c

eeg:
  credit: Mueen et al., SDM 2009
  home: the material that accompanies Mueen et al., "Exact Discovery of Time Series Motifs"
  files:
    eeg/LSF5_10.txt: 0d9a221b7b648198698800a3c80230a2fdf7814ffba51796b8cf5f2b350fd9a0

insect:
  credit: Mueen et al., SDM 2009. This is not the long insect series that the paper uses
  home: the material that accompanies Mueen et al., "Exact Discovery of Time Series Motifs"
  files:
    insect/insect_b.txt: 42a555d8c77bb673f1a977100b5934d1c8656288a0d72c3d0d6943a3222d6f92

carcount:
  credit: Probably one of the nine series of Serrà and Arcos, 2016 (unconfirmed)
  home: the material that accompanies Serrà and Arcos, 2016
  files:
    everyday/carcount.txt: 57f1265e6be92f20c0676d149162b5c1ed04ea81b33c5b86adcf98caf593dd1d

dowjones:
  credit: Probably one of the nine series of Serrà and Arcos, 2016 (unconfirmed)
  home: the material that accompanies Serrà and Arcos, 2016
  files:
    everyday/dowjones.txt: b100e117e3fb9777493ce2acdb3b28a81faa1136eaa5b039d41c75e42e2e1fcd

nyc_taxi:
  credit: NYC Taxi and Limousine Commission, through the Numenta Anomaly Benchmark
  home: https://github.com/numenta/NAB
  url: https://raw.githubusercontent.com/numenta/NAB/master/data/realKnownCause/
  files:
    everyday/nyc_taxi.csv: d8fa6f7f0734bf5c8be12c52a94e20a82664c397d9dec4449156bd453d32856d

planted_file:
  credit: A generated instance of the paper's planted task, on which the benchmarks run
  home: a copy of the benchmarks' data folder (dataset=planted generates a series of its kind)
  files:
    planted/planted.txt: db6b3d31d40268da9cd92574547060577d6c5612b67236e6758dc2733c1388b4
    planted/truth.json: 5b411a525f3458da5b3845b6008120c03f6edd75b8e2758dfd6a1dbe342078bb
