General:
  UnitsSystem: SI
VesselTypes:
  - Name: Cork
    RAOResponseUnits: degrees
    RAOWaveUnit: amplitude
    WavesReferredToBy: period (s)
    RAOPhaseConvention: lags
    SurgePositive: aft
    PitchPositiveBow: up
    Draughts:
      - Name: Light
        DisplacementRAOs:
          RAOOrigin: [10, 0, 0]
          PhaseOrigin: [-5, 0, 0]
          RAOs:
            - RAODirection: 30
              RAOPeriodOrFrequency, RAOSurgeAmp, RAOSurgePhase, RAOSwayAmp, RAOSwayPhase, RAOHeaveAmp, RAOHeavePhase, RAORollAmp, RAORollPhase, RAOPitchAmp, RAOPitchPhase, RAOYawAmp, RAOYawPhase:
                - [31.415927, 0.86603, -86.965, 0.50000, 93.035, 1.00000, 3.035, 0.11681, 93.035, 0.20232, 93.035, 0.10116, -176.965]
                - [15.707963, 0.86603, -77.861, 0.50000, 102.139, 1.00000, 12.139, 0.46724, 102.139, 0.80929, 102.139, 0.40465, -167.861]
                - [Infinity, 1, 90, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0]
            - RAODirection: 180
              RAOPeriodOrFrequency, RAOSurgeAmp, RAOSurgePhase, RAOSwayAmp, RAOSwayPhase, RAOHeaveAmp, RAOHeavePhase, RAORollAmp, RAORollPhase, RAOPitchAmp, RAOPitchPhase, RAOYawAmp, RAOYawPhase:
                - [31.415927, 1.00000, 86.496, 0.00000, 0.000, 1.00000, -3.504, 0.00000, 0.000, 0.23362, -93.504, 0.00000, 0.000]
                - [15.707963, 1.00000, 75.983, 0.00000, 0.000, 1.00000, -14.017, 0.00000, 0.000, 0.93449, -104.017, 0.00000, 0.000]
                - [Infinity, 1, 90, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0]
