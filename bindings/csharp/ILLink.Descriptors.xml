<linker>
  <assembly fullname="Gxt">
    <type fullname="*" preserve="all" />
  </assembly>
</linker>
