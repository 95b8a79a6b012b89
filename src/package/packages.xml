<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes two zips for each platform. The pom's profile "packages" runs it. -->
<project default="packages">
  <property name="work" location="${project.build.directory}/packaging"/>
  <property name="out" location="${project.build.directory}/packages"/>
  <property name="name" value="nightjar-${project.version}"/>

  <macrodef name="platform">
    <attribute name="id"/>
    <sequential>
      <local name="shell"/>
      <local name="imagej"/>
      <property name="shell" location="${work}/@{id}/${name}"/>
      <property name="imagej" location="${work}/@{id}/ImageJ"/>
      <delete dir="${work}/@{id}"/>

      <!-- The command line keeps the checkout's layout, so that the manual's commands hold in it. -->
      <copy todir="${shell}">
        <fileset dir="." includes="README.md LICENSE licenses/ docs/ macros/"/>
        <fileset dir="." includes="scripts/nightjar scripts/launcher/ scripts/slurm-* scripts/*.groovy"
            excludes="scripts/launcher/build.sh"/>
        <fileset dir="${project.build.directory}" includes="plugins/${project.artifactId}-${project.version}.jar"/>
      </copy>
      <copy todir="${shell}/scripts">
        <fileset dir="src/package" includes="nightjar.bat"/>
      </copy>
      <copy todir="${shell}/jars" flatten="true">
        <restrict>
          <path path="${libraries}"/>
          <name name="*.jar"/>
          <not>
            <name regex="-(linux|windows|macosx)-\w+\.jar$"/>
          </not>
        </restrict>
        <fileset dir="${work}/natives" includes="*-${ffmpeg.version}-@{id}.jar javacpp-${javacpp.version}-@{id}.jar *-${jcuda.version}-@{id}.jar"/>
      </copy>
      <!-- Nearly all is jars, which are compressed already. -->
      <zip destfile="${out}/${name}-@{id}-cli.zip" compress="false">
        <zipfileset dir="${shell}" prefix="${name}" excludes="scripts/nightjar scripts/slurm-*"/>
        <zipfileset dir="${shell}" prefix="${name}" includes="scripts/nightjar scripts/slurm-*" filemode="755"/>
      </zip>

      <!-- The plugin is what that command line installs in an empty ImageJ. -->
      <touch file="${imagej}/ij.jar" mkdirs="true" verbose="false"/>
      <java classname="${main-class}" fork="true" failonerror="true" outputproperty="said">
        <classpath>
          <fileset dir="${shell}" includes="plugins/*.jar jars/*.jar"/>
        </classpath>
        <jvmarg value="-XX:TieredStopAtLevel=1"/>
        <sysproperty key="nightjar.home" value="${shell}"/>
        <arg value="install"/>
        <arg value="${imagej}"/>
        <redirector logError="true"/>
      </java>
      <zip destfile="${out}/${name}-@{id}-plugin.zip" basedir="${imagej}/plugins" compress="false"/>
      <delete dir="${work}/@{id}"/>
    </sequential>
  </macrodef>

  <target name="packages">
    <delete dir="${out}"/>
    <platform id="linux-x86_64"/>
    <platform id="windows-x86_64"/>
    <platform id="macosx-x86_64"/>
    <platform id="macosx-arm64"/>
  </target>
</project>
