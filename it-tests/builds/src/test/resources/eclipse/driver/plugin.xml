<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="builds" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="driver.Driver"/>
    </application>
  </extension>
</plugin>
