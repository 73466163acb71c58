foreach(name arithmetic generators random_graphs sparse_noise statistics)
  scntex_add_c_test(core_${name} ${name}.c)
endforeach()
